//! Writes one frame straight into tokio's buffer.

use core::mem::MaybeUninit;

use tokio_util::bytes::BytesMut;

use crate::io::private::Medium;
use crate::io::private::writer::RawWriter;
use crate::io::{Error, ErrorKind, Writer};
use crate::wire::private::Output;

/// Appends to a buffer, and takes all of that back unless it is finished.
pub(super) struct Appender<'a> {
    bytes: &'a mut BytesMut,
    /// Where the frame starts.
    start: usize,
    /// The buffer does not grow for a frame that is longer than this.
    limit: usize,
}

impl<'a> Appender<'a> {
    #[inline]
    pub fn new(bytes: &'a mut BytesMut, limit: usize) -> Self {
        Self { start: bytes.len(), bytes, limit }
    }

    #[cold]
    fn grow(&mut self, n: usize) -> Result<(), ErrorKind> {
        if n > self.limit.saturating_sub(self.bytes.len() - self.start) {
            return Err(ErrorKind::Full);
        }
        self.bytes.reserve(n);
        Ok(())
    }
}

impl Drop for Appender<'_> {
    #[inline]
    fn drop(&mut self) {
        if self.start < self.bytes.len() {
            self.bytes.truncate(self.start);
        }
    }
}

impl Writer for Appender<'_> {
    type Finished = ();

    #[inline]
    fn try_finish(mut self) -> Result<(), (Self, Error)> {
        self.start = self.bytes.len();
        Ok(())
    }
}

impl Medium for Appender<'_> {
    const IN_MEMORY: bool = true;
}

impl Output for Appender<'_> {
    #[inline(always)]
    fn written_mut(this: &mut Self) -> &mut [u8] {
        &mut this.bytes[this.start..]
    }
}

impl RawWriter for Appender<'_> {
    #[inline(always)]
    fn put(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.reserve_room(bytes.len())?;
        self.bytes.extend_from_slice(bytes);
        Ok(())
    }

    #[inline(always)]
    fn reserve_room(&mut self, n: usize) -> Result<(), Error> {
        if n > self.bytes.capacity() - self.bytes.len() {
            self.grow(n)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn extend_by(&mut self, n: usize) -> Result<&mut [u8], Error> {
        self.reserve_room(n)?;
        // `resize`, but inlined, so that zeros which are overwritten at once are never stored.
        let len = self.bytes.len();
        self.bytes.spare_capacity_mut()[..n].fill(MaybeUninit::new(0));
        // SAFETY: the `n` bytes after the old length are within the capacity, and have just been set.
        unsafe { self.bytes.set_len(len + n) };
        Ok(&mut self.bytes[len..])
    }

    #[inline]
    fn spare(&self) -> usize {
        // These have to be zeroed, so a short visit should not be offered many.
        (self.bytes.capacity() - self.bytes.len()).min(4096)
    }

    #[inline]
    fn retract(&mut self, n: usize) {
        if n <= self.bytes.len() - self.start {
            self.bytes.truncate(self.bytes.len() - n);
        }
    }

    fn flush_all(&mut self) -> Result<(), Error> {
        Ok(())
    }

    #[inline(always)]
    fn offset(&self) -> u64 {
        (self.bytes.len() - self.start) as u64
    }

    #[inline(always)]
    fn extent(&self) -> usize {
        usize::MAX
    }
}

//! Writes one frame straight into tokio's buffer.

use core::mem::MaybeUninit;
use core::slice;

use bytes::BytesMut;

use crate::io::private::Medium;
use crate::io::private::writer::RawWriter;
use crate::io::{Error, ErrorKind, Writer};
use crate::wire::private::{Output, memory_output};

/// Writes to the spare capacity of a buffer, which takes the bytes only when this is finished.
pub(super) struct Appender<'a> {
    bytes: &'a mut BytesMut,
    /// This many bytes of the spare capacity have been written.
    len: usize,
    /// The buffer does not grow for a frame that is longer than this.
    limit: usize,
}

impl<'a> Appender<'a> {
    #[inline]
    pub fn new(bytes: &'a mut BytesMut, limit: usize) -> Self {
        Self { bytes, len: 0, limit }
    }

    /// Makes room for `n` more bytes. It takes a copy, so that the caller's can stay in registers.
    #[cold]
    fn grow(self, n: usize) -> Result<(), ErrorKind> {
        // Within this bound `reserve` cannot panic, and so leave the length as it is set below.
        if n > self.limit.min(usize::MAX / 4).saturating_sub(self.len) {
            return Err(ErrorKind::Full);
        }
        let start = self.bytes.len();
        // SAFETY: these bytes have been written. They are counted for a moment, so that they move too.
        unsafe { self.bytes.set_len(start + self.len) };
        self.bytes.reserve(n);
        self.bytes.truncate(start);
        Ok(())
    }
}

impl Writer for Appender<'_> {
    type Finished = ();

    #[inline]
    fn try_finish(self) -> Result<(), (Self, Error)> {
        // SAFETY: these bytes have been written.
        unsafe { self.bytes.set_len(self.bytes.len() + self.len) };
        Ok(())
    }
}

impl Medium for Appender<'_> {
    const IN_MEMORY: bool = true;
}

impl Output for Appender<'_> {
    memory_output!(|this| {
        let written = &mut this.bytes.spare_capacity_mut()[..this.len];
        // SAFETY: these bytes have been written.
        unsafe { slice::from_raw_parts_mut(written.as_mut_ptr().cast(), written.len()) }
    });
}

impl RawWriter for Appender<'_> {
    #[inline(always)]
    fn put(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.reserve_room(bytes.len())?;
        let room = &mut self.bytes.spare_capacity_mut()[self.len..][..bytes.len()];
        // SAFETY: `room` is as long as `bytes`, and borrowed mutably.
        unsafe {
            room.as_mut_ptr().cast::<u8>().copy_from_nonoverlapping(bytes.as_ptr(), bytes.len())
        };
        self.len += bytes.len();
        Ok(())
    }

    #[inline(always)]
    fn reserve_room(&mut self, n: usize) -> Result<(), Error> {
        if n > self.bytes.spare_capacity_mut()[self.len..].len() {
            Appender { bytes: self.bytes, len: self.len, limit: self.limit }.grow(n)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn extend_by(&mut self, n: usize) -> Result<&mut [u8], Error> {
        self.reserve_room(n)?;
        let start = self.len;
        self.bytes.spare_capacity_mut()[start..][..n].fill(MaybeUninit::new(0));
        self.len += n;
        Ok(&mut Self::written_mut(self)[start..])
    }

    #[inline]
    fn spare(&self) -> usize {
        // These have to be zeroed, so a short visit should not be offered many.
        (self.bytes.capacity() - self.bytes.len() - self.len).min(4096)
    }

    #[inline]
    fn retract(&mut self, n: usize) {
        self.len = self.len.checked_sub(n).unwrap_or(self.len);
    }

    fn flush_all(&mut self) -> Result<(), Error> {
        Ok(())
    }

    #[inline(always)]
    fn offset(&self) -> u64 {
        self.len as u64
    }

    #[inline(always)]
    fn extent(&self) -> usize {
        usize::MAX
    }
}

//! A vector as a writer.

use alloc::vec::Vec;

use super::private::Medium;
use super::private::writer::RawWriter;
use super::{Error, ErrorKind, Writer};

/// Appends to the vector.
impl Writer for Vec<u8> {
    type Finished = Self;

    #[inline]
    fn try_finish(self) -> Result<Self, (Self, Error)> {
        Ok(self)
    }

    #[inline(always)]
    fn claim(&mut self, n: usize) -> Result<&mut [u8], Error> {
        self.extend_by(n)
    }
}

/// Makes room for `n` more bytes. Running out of memory is an error like any other.
#[cold]
fn grow(vector: &mut Vec<u8>, n: usize) -> Result<(), ErrorKind> {
    vector.try_reserve(n).map_err(|_| ErrorKind::Full)
}

impl Medium for Vec<u8> {
    const IN_MEMORY: bool = true;
}

impl RawWriter for Vec<u8> {
    #[inline(always)]
    fn put(&mut self, bytes: &[u8]) -> Result<(), Error> {
        // `extend_from_slice`, but always inlined, so that a short constant length is a store and not a call.
        let len = self.len();
        if bytes.len() > Vec::capacity(self) - len {
            grow(self, bytes.len())?;
        }
        // SAFETY: there is room for `bytes`, which cannot overlap a vector that we borrow mutably.
        unsafe {
            self.as_mut_ptr().add(len).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
            self.set_len(len + bytes.len());
        }
        Ok(())
    }

    #[inline(always)]
    fn put_first<const N: usize>(&mut self, bytes: &[u8; N], len: usize) -> Result<(), Error> {
        let end = self.len() + len;
        self.put(bytes).map(|()| self.truncate(end))
    }

    #[inline(always)]
    fn reserve_room(&mut self, n: usize) -> Result<(), Error> {
        if n > Vec::capacity(self) - self.len() {
            grow(self, n)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn extend_by(&mut self, n: usize) -> Result<&mut [u8], Error> {
        let start = self.len();
        self.reserve_room(n)?;
        self.extend(core::iter::repeat_n(0, n));
        Ok(&mut self[start..])
    }

    #[inline]
    fn spare(&self) -> usize {
        // These have to be zeroed, so a short visit should not be offered many.
        (Vec::capacity(self) - self.len()).min(4096)
    }

    #[inline]
    fn retract(&mut self, n: usize) {
        self.truncate(self.len().wrapping_sub(n));
    }

    #[inline]
    fn flush_all(&mut self) -> Result<(), Error> {
        Ok(())
    }

    #[inline(always)]
    fn offset(&self) -> u64 {
        self.len() as u64
    }

    #[inline(always)]
    fn extent(&self) -> usize {
        usize::MAX
    }
}

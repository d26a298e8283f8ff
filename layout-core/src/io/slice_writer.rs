//! A writer into memory, which is its own buffer.

use super::private::Medium;
use super::private::bytes::copy;
use super::private::writer::RawWriter;
use super::{Error, ErrorKind, Writer};

/// Writes into a slice. A write that does not fit is [`ErrorKind::Full`] and changes nothing.
#[derive(Debug)]
pub struct SliceWriter<'a> {
    bytes: &'a mut [u8],
    len: usize,
    /// The position of the first byte.
    start: u64,
}

impl<'a> SliceWriter<'a> {
    /// A writer at the start of `bytes`.
    #[inline(always)]
    pub const fn new(bytes: &'a mut [u8]) -> Self {
        Self::starting_at(bytes, 0)
    }

    /// A writer of a stretch that was claimed from another stream at `position`.
    #[inline(always)]
    pub(crate) const fn starting_at(bytes: &'a mut [u8], position: u64) -> Self {
        Self { bytes, len: 0, start: position }
    }

    /// The bytes written so far, to fill in a length among them.
    #[inline(always)]
    pub(crate) fn filled(&mut self) -> &mut [u8] {
        self.bytes.get_mut(..self.len).unwrap_or_default()
    }

    /// The bytes written so far.
    #[inline(always)]
    pub fn written(&self) -> &[u8] {
        self.bytes.get(..self.len).unwrap_or_default()
    }
}

impl<'a> Writer for SliceWriter<'a> {
    type Finished = &'a mut [u8];

    #[inline]
    fn try_finish(self) -> Result<&'a mut [u8], (Self, Error)> {
        Ok(&mut self.bytes[..self.len])
    }
}

impl Medium for SliceWriter<'_> {
    const IN_MEMORY: bool = true;
}

impl RawWriter for SliceWriter<'_> {
    #[inline(always)]
    fn put(&mut self, bytes: &[u8]) -> Result<(), Error> {
        copy(self.extend_by(bytes.len())?, bytes);
        Ok(())
    }

    #[cfg(any(feature = "std", feature = "embedded-io"))]
    fn put_some(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        let count = bytes.len().min(self.spare().max(1));
        self.put(&bytes[..count]).map(|()| count)
    }

    #[inline(always)]
    fn reserve_room(&mut self, n: usize) -> Result<(), Error> {
        if n <= self.spare() { Ok(()) } else { Err(Error::new(ErrorKind::Full)) }
    }

    #[inline(always)]
    fn extend_by(&mut self, n: usize) -> Result<&mut [u8], Error> {
        match self.bytes.get_mut(self.len..self.len.wrapping_add(n)) {
            Some(bytes) => {
                self.len += n;
                Ok(bytes)
            }
            None => Err(Error::new(ErrorKind::Full)),
        }
    }

    #[inline]
    fn spare(&self) -> usize {
        self.bytes.len() - self.len
    }

    #[inline]
    fn retract(&mut self, n: usize) {
        self.len = self.len.checked_sub(n).unwrap_or(self.len);
    }

    #[inline]
    fn flush_all(&mut self) -> Result<(), Error> {
        Ok(())
    }

    #[inline(always)]
    fn offset(&self) -> u64 {
        self.start.wrapping_add(self.len as u64)
    }

    #[inline(always)]
    fn extent(&self) -> usize {
        usize::MAX
    }
}

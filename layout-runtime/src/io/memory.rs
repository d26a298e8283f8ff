//! Streams over memory, which is its own buffer.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::reader::Extent;
use super::{Error, ErrorKind, RawReader, RawWriter, Reader, SeekFrom, Writer};

/// Reads a slice. What it returns can outlive it.
#[derive(Clone, Debug)]
pub struct SliceReader<'a> {
    all: &'a [u8],
    rest: &'a [u8],
    /// The position of the end.
    end: u64,
}

impl<'a> SliceReader<'a> {
    /// A reader at the start of `bytes`.
    #[inline(always)]
    pub const fn new(bytes: &'a [u8]) -> Self {
        Self::starting_at(bytes, 0)
    }

    /// A reader of a stretch that was taken from another stream at `position`.
    #[inline(always)]
    pub(crate) const fn starting_at(bytes: &'a [u8], position: u64) -> Self {
        Self { all: bytes, rest: bytes, end: position.wrapping_add(bytes.len() as u64) }
    }

    /// The whole slice, read or not.
    #[inline(always)]
    pub(crate) const fn all(&self) -> &'a [u8] {
        self.all
    }

    /// The unread bytes.
    #[inline(always)]
    pub const fn remaining(&self) -> &'a [u8] {
        self.rest
    }

    /// As [`Reader::take`], but the bytes borrow from the slice and not from the reader.
    #[inline(always)]
    pub fn take(&mut self, n: usize) -> Result<&'a [u8], Error> {
        let Some((taken, rest)) = self.rest.split_at_checked(n) else {
            return Err(Error::end(n - self.rest.len()));
        };
        self.rest = rest;
        Ok(taken)
    }

    /// Moves within the slice, and returns the new position.
    pub fn seek(&mut self, to: SeekFrom) -> Result<u64, Error> {
        let target = to.resolve(self.offset(), || Ok(self.end))?;
        let rest = usize::try_from(target).ok().and_then(|target| self.all.get(target..));
        self.rest = rest.ok_or(ErrorKind::InvalidSeek)?;
        Ok(target)
    }
}

impl Reader for SliceReader<'_> {}

impl RawReader for SliceReader<'_> {
    #[inline(always)]
    fn window(&self) -> &[u8] {
        self.rest
    }

    #[inline(always)]
    fn advance(&mut self, n: usize) -> &[u8] {
        let (taken, rest) = self.rest.split_at(n);
        self.rest = rest;
        taken
    }

    #[inline(always)]
    fn refill(&mut self, _n: usize) -> Result<(), Error> {
        Ok(())
    }

    #[inline(always)]
    fn read_through(&mut self, _out: &mut [u8]) -> Result<usize, Error> {
        Ok(0)
    }

    #[inline(always)]
    fn offset(&self) -> u64 {
        self.end.wrapping_sub(self.rest.len() as u64)
    }

    #[inline(always)]
    fn extent(&self) -> Extent {
        Extent { now: usize::MAX, most: usize::MAX }
    }
}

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

    /// The bytes written so far.
    #[inline]
    pub fn written(&self) -> &[u8] {
        &self.bytes[..self.len]
    }
}

impl<'a> Writer for SliceWriter<'a> {
    type Finished = &'a mut [u8];

    #[inline]
    fn finish(self) -> Result<&'a mut [u8], Error> {
        Ok(&mut self.bytes[..self.len])
    }
}

impl RawWriter for SliceWriter<'_> {
    #[inline(always)]
    fn put(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.extend_by(bytes.len())?.copy_from_slice(bytes);
        Ok(())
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

/// Appends to the vector.
#[cfg(feature = "alloc")]
impl Writer for Vec<u8> {
    type Finished = Self;

    #[inline]
    fn finish(self) -> Result<Self, Error> {
        Ok(self)
    }

    #[inline(always)]
    fn claim(&mut self, n: usize) -> Result<&mut [u8], Error> {
        self.extend_by(n)
    }
}

/// Makes room for `n` more bytes. Running out of memory is an error like any other.
#[cfg(feature = "alloc")]
#[cold]
fn grow(vector: &mut Vec<u8>, n: usize) -> Result<(), ErrorKind> {
    vector.try_reserve(n).map_err(|_| ErrorKind::Full)
}

#[cfg(feature = "alloc")]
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
    fn extend_by(&mut self, n: usize) -> Result<&mut [u8], Error> {
        let start = self.len();
        if n > Vec::capacity(self) - start {
            grow(self, n)?;
        }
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

//! A reader of memory, which is its own buffer.

use core::ops::Range;
use core::slice;

use super::private::Medium;
use super::private::reader::{Extent, RawReader};
use super::{Endian, Error, ErrorKind, Reader, SeekFrom};
use crate::wire::{self, DecodeOwned};

/// Reads a slice. What it returns can outlive it.
#[derive(Clone, Debug)]
pub struct SliceReader<'a> {
    all: &'a [u8],
    /// The unread bytes are `all[start..end]`. Unsafe code relies on that range being in bounds.
    /// A second slice would be safe, but a read through `&mut` would then store two words.
    start: usize,
    end: usize,
    /// The position of the slice's first byte.
    base: u64,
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
        Self { all: bytes, start: 0, end: bytes.len(), base: position }
    }

    /// The whole slice, read or not.
    #[inline(always)]
    pub(crate) const fn all(&self) -> &'a [u8] {
        self.all
    }

    /// The bytes before the unread ones.
    #[inline(always)]
    pub(crate) fn consumed(&self) -> &'a [u8] {
        // SAFETY: as in `remaining`.
        unsafe { self.all.get_unchecked(..self.start) }
    }

    /// Makes the reader end after `len` more bytes, and returns a reader of those that follow.
    #[inline(always)]
    pub(crate) fn split_off(&mut self, len: usize) -> Result<Self, Error> {
        let mut after = self.clone();
        after.take(len)?;
        self.end = after.start;
        Ok(after)
    }

    /// Makes `range` of the whole slice the unread bytes.
    #[inline(always)]
    pub(crate) fn place(&mut self, range: Range<usize>) -> Result<(), Error> {
        self.all.get(range.clone()).ok_or(ErrorKind::InvalidSeek)?;
        (self.start, self.end) = (range.start, range.end);
        Ok(())
    }

    /// The unread bytes.
    #[inline(always)]
    pub const fn remaining(&self) -> &'a [u8] {
        // SAFETY: `start <= end <= all.len()` always. `start` grows only within the unread bytes, `end`
        // shrinks only to a place among them, and `place` checks any other range.
        unsafe { slice::from_raw_parts(self.all.as_ptr().add(self.start), self.end - self.start) }
    }

    /// As [`Reader::take`], but the bytes borrow from the slice and not from the reader.
    #[inline(always)]
    pub fn take(&mut self, n: usize) -> Result<&'a [u8], Error> {
        let rest = self.remaining();
        if n > rest.len() {
            return Err(Error::end(n - rest.len()));
        }
        self.start += n;
        Ok(&rest[..n])
    }

    /// Moves within the slice, and returns the new position.
    pub fn seek(&mut self, to: SeekFrom) -> Result<u64, Error> {
        let target = to.resolve(self.offset(), || Ok(self.end as u64))?;
        let start = usize::try_from(target).map_err(|_| ErrorKind::InvalidSeek)?;
        self.place(start..self.end).map(|()| target)
    }
}

impl Reader for SliceReader<'_> {
    #[inline(always)]
    fn decode_as<T: DecodeOwned>(&mut self, order: Endian) -> Result<T, wire::Error> {
        // The inherent method, which consumes nothing if it fails.
        SliceReader::decode_as(self, order)
    }
}

impl Medium for SliceReader<'_> {
    const IN_MEMORY: bool = true;
}

impl RawReader for SliceReader<'_> {
    #[inline(always)]
    fn window(&self) -> &[u8] {
        self.remaining()
    }

    #[inline(always)]
    fn advance(&mut self, n: usize) -> &[u8] {
        let taken = &self.remaining()[..n];
        self.start += n;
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
    fn read_beyond_window(&mut self, out: &mut [u8]) -> Result<(), Error> {
        Err(Error::end(out.len() - self.remaining().len()))
    }

    #[inline(always)]
    fn offset(&self) -> u64 {
        self.base.wrapping_add(self.start as u64)
    }

    #[inline(always)]
    fn extent(&self) -> Extent {
        Extent { size: usize::MAX, skip: usize::MAX, is_section: false }
    }

    fn with_whole(&mut self, visit: &mut dyn FnMut(&mut dyn RawReader)) {
        visit(self);
    }

    #[inline(always)]
    fn input_len(&mut self) -> Result<Option<u64>, Error> {
        Ok(Some(self.all.len() as u64))
    }

    #[inline(always)]
    fn jump(&mut self, start: u64, end: u64) -> Result<u64, Error> {
        self.place(start as usize..end as usize).map(|()| 0)
    }
}

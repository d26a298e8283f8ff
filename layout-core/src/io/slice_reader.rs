//! A reader of memory, which is its own buffer.

use super::private::Medium;
use super::private::reader::{Extent, RawReader};
use super::{Endian, Error, ErrorKind, Reader, SeekFrom};
use crate::wire::{self, DecodeOwned};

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

    /// The bytes before the unread ones.
    #[inline(always)]
    pub(crate) fn consumed(&self) -> &'a [u8] {
        self.all.get(..self.rest.as_ptr().addr() - self.all.as_ptr().addr()).unwrap_or_default()
    }

    /// Makes the reader end after `len` more bytes, and returns what [`Self::rejoin`] needs.
    #[inline(always)]
    pub(crate) fn split_off(&mut self, len: usize) -> Result<(&'a [u8], u64), Error> {
        let part = self.take(len)?;
        let after = (self.rest, self.end);
        (self.rest, self.end) = (part, self.offset());
        Ok(after)
    }

    /// Goes on with what [`Self::split_off`] took away.
    #[inline(always)]
    pub(crate) fn rejoin(&mut self, after: (&'a [u8], u64)) {
        (self.rest, self.end) = after;
    }

    /// Makes `range` of the whole slice the unread bytes.
    #[inline(always)]
    pub(crate) fn place(&mut self, range: core::ops::Range<usize>) -> Result<(), Error> {
        self.rest = self.all.get(range.clone()).ok_or(ErrorKind::InvalidSeek)?;
        self.end = range.end as u64;
        Ok(())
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
    fn read_beyond_window(&mut self, out: &mut [u8]) -> Result<(), Error> {
        Err(Error::end(out.len() - self.rest.len()))
    }

    #[inline(always)]
    fn offset(&self) -> u64 {
        self.end.wrapping_sub(self.rest.len() as u64)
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

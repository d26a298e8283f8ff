//! A reader over a back end and a buffer.

use core::fmt;

use super::backend::{find_end, seek_between, transfer};
use super::reader::{Extent, copy_window};
use super::{Buffer, Error, ErrorKind, RawReader, Reader, Seek, SeekFrom, Source};

/// Reads from a [`Source`] through a [`Buffer`].
pub struct StreamReader<S, B> {
    source: S,
    buffer: B,
    /// The unread bytes are `buffer[start..end]`. Unsafe code relies on that range being in bounds.
    start: usize,
    end: usize,
    /// The position of the buffer's first byte.
    base: u64,
    /// The length that the buffer may grow to.
    limit: usize,
}

impl<S: Source, B: Buffer> StreamReader<S, B> {
    /// A reader that uses `buffer` as it is, and never allocates.
    pub fn new(source: S, mut buffer: B) -> Self {
        buffer.prepare();
        let limit = buffer.bytes().len();
        Self { source, buffer, start: 0, end: 0, base: 0, limit }
    }

    /// The back end.
    pub fn get_ref(&self) -> &S {
        &self.source
    }

    /// The back end. Reading from it directly skips what is buffered here.
    pub fn get_mut(&mut self) -> &mut S {
        &mut self.source
    }

    /// Gives the back end back. Take the buffered bytes first, with [`fill(0)`](Reader::fill).
    pub fn into_inner(self) -> S {
        self.source
    }

    /// Moves, and returns the new position. A move within the buffer keeps it.
    ///
    /// Like [`position`](Reader::position), offsets count from where the back end stood when this
    /// reader was made.
    pub fn seek(&mut self, to: SeekFrom) -> Result<u64, Error>
    where
        S: Seek,
    {
        let arrived = self.base + self.end as u64;
        let target = to.resolve(self.offset(), || find_end(&mut self.source, arrived))?;
        if (self.base..=arrived).contains(&target) {
            self.start = (target - self.base) as usize;
        } else {
            seek_between(&mut self.source, arrived, target)?;
            (self.base, self.start, self.end) = (target, 0, 0);
        }
        Ok(target)
    }

    /// Moves the unread bytes to the front of the buffer.
    fn compact(&mut self) {
        if self.start > 0 {
            self.buffer.bytes_mut().copy_within(self.start..self.end, 0);
            self.base += self.start as u64;
            (self.start, self.end) = (0, self.end - self.start);
        }
    }
}

#[cfg(feature = "alloc")]
impl<S: Source> StreamReader<S, alloc::vec::Vec<u8>> {
    /// Sets the length that the buffer may grow to, and so the longest line or `take`.
    ///
    /// The buffer doubles only when bytes that have arrived fill it, never on a length's say-so.
    #[must_use]
    pub fn with_limit(mut self, limit: usize) -> Self {
        self.compact();
        self.limit = limit.max(self.end);
        self.buffer.truncate(self.limit);
        self
    }
}

impl<S: Source, B: Buffer> Reader for StreamReader<S, B> {}

impl<S: Source, B: Buffer> RawReader for StreamReader<S, B> {
    #[inline(always)]
    fn window(&self) -> &[u8] {
        // SAFETY: `start <= end <= len` always. `end` grows only by a count that `transfer` has
        // checked, `start` only within the window, and a sealed `Buffer` keeps its length.
        unsafe { self.buffer.bytes().get_unchecked(self.start..self.end) }
    }

    #[inline(always)]
    fn advance(&mut self, n: usize) -> &[u8] {
        let start = self.start;
        assert!(n <= self.end - start);
        self.start += n;
        // SAFETY: these bytes were in the window.
        unsafe { self.buffer.bytes().get_unchecked(start..start + n) }
    }

    #[cold]
    #[inline(never)]
    fn refill(&mut self, n: usize) -> Result<(), Error> {
        if n > self.limit {
            return Err(ErrorKind::BufferTooSmall { needed: n, capacity: self.limit }.into());
        }
        self.compact();
        while self.end < n {
            let len = self.buffer.bytes().len();
            if self.end == len {
                self.buffer.grow(len.saturating_mul(2).max(64).min(self.limit));
            }
            let free = &mut self.buffer.bytes_mut()[self.end..];
            if free.is_empty() {
                return Err(ErrorKind::BufferTooSmall { needed: n, capacity: len }.into());
            }
            match transfer(free.len(), || self.source.read(free))? {
                0 => break,
                count => self.end += count,
            }
        }
        Ok(())
    }

    fn read_through(&mut self, out: &mut [u8]) -> Result<usize, Error> {
        if out.len() < self.buffer.bytes().len() {
            self.refill(1)?;
            return Ok(copy_window(self, out));
        }
        self.compact();
        let count = transfer(out.len(), || self.source.read(out))?;
        self.base += count as u64;
        Ok(count)
    }

    #[inline(always)]
    fn offset(&self) -> u64 {
        self.base + self.start as u64
    }

    #[inline(always)]
    fn extent(&self) -> Extent {
        Extent { now: self.buffer.bytes().len(), most: self.limit }
    }
}

impl<S: Source, B: Buffer> fmt::Debug for StreamReader<S, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StreamReader")
            .field("position", &self.offset())
            .field("buffered", &self.window().len())
            .finish_non_exhaustive()
    }
}

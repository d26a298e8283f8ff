//! A reader over a back end and a buffer.

use core::fmt;

use super::private::Medium;
use super::private::device::Device;
use super::private::read_ahead::ReadAhead;
use super::private::reader::{Extent, RawReader, Searched, copy_window, read_plainly};
use super::private::unwind::finally;
use super::{Buffer, Error, ErrorKind, Reader, Seek, SeekFrom, Source};

/// A read of up to this many bytes grows a smaller buffer, rather than bypass it every time.
const SMALL_READ: usize = 4096;

/// The most bytes that `skip` grows a buffer for.
const SMALL_SKIP: usize = 1024_usize.saturating_mul(1024);

/// Reads from a [`Source`] through a [`Buffer`].
pub struct StreamReader<S, B> {
    source: Device<S>,
    buffer: B,
    /// The unread bytes are `buffer[start..end]`. Unsafe code relies on that range being in bounds.
    start: usize,
    end: usize,
    /// The position of the buffer's first byte.
    base: u64,
    /// The length that the buffer may grow to.
    limit: usize,
    searched: Searched,
    ahead: ReadAhead,
}

impl<S: Source, B: Buffer> StreamReader<S, B> {
    /// A reader that uses `buffer` as it is, and never allocates.
    pub fn new(source: S, mut buffer: B) -> Self {
        buffer.prepare();
        let limit = buffer.bytes().len();
        let source = Device::new(source);
        let (searched, ahead) = (Searched::NOTHING, ReadAhead::NEW);
        Self { source, buffer, start: 0, end: 0, base: 0, limit, searched, ahead }
    }

    /// The back end.
    pub fn get_ref(&self) -> &S {
        &self.source.backend
    }

    /// The back end. Reading from it directly skips what is buffered here.
    pub fn get_mut(&mut self) -> &mut S {
        &mut self.source.backend
    }

    /// Gives the back end back. Take the buffered bytes first, with [`fill(0)`](Reader::fill).
    pub fn into_inner(self) -> S {
        self.source.backend
    }

    /// Moves, and returns the new position. A move within the buffer keeps it.
    ///
    /// Like [`position`](Reader::position), offsets count from where the back end stood when this
    /// reader was made.
    ///
    /// A failure leaves the position as it was. If the back end has been to its end and could not
    /// come back, every refill fails until a `seek` has brought it back.
    pub fn seek(&mut self, to: SeekFrom) -> Result<u64, Error>
    where
        S: Seek,
    {
        self.source.come_back()?;
        let (position, arrived) = (self.offset(), self.arrived());
        let target = to.resolve(position, || self.source.find_end(arrived))?;
        if (self.base..=arrived).contains(&target) {
            self.start = (target - self.base) as usize;
        } else {
            self.source.move_between(arrived, target)?;
            (self.base, self.start, self.end) = (target, 0, 0);
        }
        self.searched = Searched::NOTHING;
        self.ahead.moved([position, target], [arrived, self.arrived()]);
        Ok(target)
    }

    /// As `seek`, for one of perhaps many short visits. Returns how many bytes have been delivered.
    pub(crate) fn visit(&mut self, target: u64) -> Result<u64, Error>
    where
        S: Seek,
    {
        self.seek(SeekFrom::Start(target))?;
        Ok(self.ahead.ration(self.arrived(), self.buffer.bytes().len()))
    }

    /// The position of the end. The buffer is kept.
    pub(crate) fn find_end(&mut self) -> Result<u64, Error>
    where
        S: Seek,
    {
        self.source.come_back()?;
        self.source.find_end(self.arrived())
    }

    /// The position of the back end.
    fn arrived(&self) -> u64 {
        self.base + self.end as u64
    }

    /// Moves the unread bytes to the front of the buffer.
    fn compact(&mut self) {
        if self.start > 0 {
            self.buffer.bytes_mut().copy_within(self.start..self.end, 0);
            self.base += self.start as u64;
            (self.start, self.end) = (0, self.end - self.start);
        }
    }

    /// Doubles the buffer, or lengthens it to `len` if that is more, as far as the limit allows.
    fn grow(&mut self, len: usize) {
        let doubled = self.buffer.bytes().len().saturating_mul(2).max(64);
        self.buffer.grow(doubled.max(len).min(self.limit));
    }

    /// Fills an `out` that the buffer could hold only by growing. The bytes go straight to `out`,
    /// and the buffer grows only if the read fails, to keep those that came.
    #[cold]
    fn read_or_keep(&mut self, out: &mut [u8]) -> Result<(), Error> {
        let (start, needed) = (self.offset(), out.len());
        let (head, tail) = out.split_at_mut(self.window().len());
        let result = finally(
            (&mut *self, tail, 0),
            |(this, tail, came)| {
                while *came < tail.len() {
                    match this.source.read(&mut tail[*came..])? {
                        0 => return Err(Error::end(tail.len() - *came)),
                        count => *came += count,
                    }
                }
                Ok(())
            },
            |(this, tail, came)| {
                if *came == tail.len() || !this.keep(&tail[..*came]) {
                    head.copy_from_slice(this.advance(head.len()));
                    this.compact();
                    this.base += *came as u64;
                }
            },
        );
        if result.is_err() && self.offset() > start {
            // With no memory to keep the bytes, this was a longer call, and must not be repeated.
            let capacity = self.buffer.bytes().len();
            return Err(ErrorKind::BufferTooSmall { needed, capacity }.into());
        }
        result
    }

    /// Adds `bytes` to the window, if there is memory for them.
    fn keep(&mut self, bytes: &[u8]) -> bool {
        self.compact();
        let end = self.end + bytes.len();
        if end > self.buffer.bytes().len() {
            self.grow(end);
        }
        let Some(room) = self.buffer.bytes_mut().get_mut(self.end..end) else { return false };
        room.copy_from_slice(bytes);
        self.end = end;
        true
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

impl<S, B> Medium for StreamReader<S, B> {}

impl<S: Source, B: Buffer> RawReader for StreamReader<S, B> {
    #[inline(always)]
    fn window(&self) -> &[u8] {
        // SAFETY: `start <= end <= len` always. `end` grows only over bytes of the buffer, by a
        // checked count, `start` only within the window, and a sealed `Buffer` keeps its length.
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
            if self.buffer.grows() && self.end == len {
                self.grow(0);
            }
            let free = &mut self.buffer.bytes_mut()[self.end..];
            if free.is_empty() {
                return Err(ErrorKind::BufferTooSmall { needed: n, capacity: len }.into());
            }
            let len = self.ahead.next(n - self.end, free.len());
            match self.source.read(&mut free[..len])? {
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
        let count = self.source.read(out)?;
        self.base += count as u64;
        Ok(count)
    }

    #[inline]
    fn read_beyond_window(&mut self, out: &mut [u8]) -> Result<(), Error> {
        let buffered = self.buffer.bytes().len().max(SMALL_READ);
        if self.buffer.grows() && buffered < out.len() && out.len() <= self.limit {
            return self.read_or_keep(out);
        }
        read_plainly(self, out)
    }

    #[inline(always)]
    fn offset(&self) -> u64 {
        self.base + self.start as u64
    }

    #[inline(always)]
    fn extent(&self) -> Extent {
        let len = self.buffer.bytes().len();
        let size = if self.buffer.grows() { self.limit } else { len };
        Extent { size, skip: len.max(SMALL_SKIP).min(size), is_section: false }
    }

    #[inline(always)]
    fn searched(&self) -> Searched {
        self.searched
    }

    fn set_searched(&mut self, searched: Searched) {
        self.searched = searched;
    }

    fn with_whole(&mut self, visit: &mut dyn FnMut(&mut dyn RawReader)) {
        visit(self);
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

//! One non-generic type for any reader, and one for any writer.
//!
//! Each keeps a pointer into the buffer of the stream that it borrows, and its own cursor, so that
//! only a refill or a drain is a virtual call. The stream may hold its buffer inline, which makes
//! this a self-reference and is why both pointers are raw. One rule keeps them sound: the stream is
//! reached only through `stream()`, which gives up the pointer into the buffer first.

use core::fmt;
use core::marker::PhantomData;
use core::ptr::NonNull;

use super::reader::Extent;
use super::{Error, RawReader, RawWriter, Reader, Writer};

const NO_BYTES: NonNull<[u8]> = NonNull::slice_from_raw_parts(NonNull::dangling(), 0);

/// Any [`Reader`], from [`Reader::as_dyn`]. It makes virtual calls only to refill.
///
/// ```
/// use layout_runtime::io::{DynReader, Error, Reader, SliceReader};
///
/// fn count_lines(reader: &mut DynReader<'_>) -> Result<usize, Error> {
///     let mut count = 0;
///     while reader.take_line()?.is_some() {
///         count += 1;
///     }
///     Ok(count)
/// }
///
/// assert_eq!(count_lines(&mut SliceReader::new(b"a\nb").as_dyn())?, 2);
/// # Ok::<(), Error>(())
/// ```
pub struct DynReader<'a> {
    stream: NonNull<dyn RawReader + 'a>,
    /// The unread end of the stream's window.
    window: NonNull<[u8]>,
    /// The length of the stream's window, which has not been advanced, and the position of its end.
    lent: usize,
    end: u64,
    extent: Extent,
    borrow: PhantomData<&'a mut dyn RawReader>,
}

impl<'a> DynReader<'a> {
    pub(super) fn new(stream: &'a mut dyn RawReader) -> Self {
        let extent = stream.extent();
        let mut this = Self {
            stream: stream.into(),
            window: NO_BYTES,
            lent: 0,
            end: 0,
            extent,
            borrow: PhantomData,
        };
        this.with_stream(|_| ());
        this
    }

    /// Gives up the window, and tells the stream how much of it was read.
    fn stream(&mut self) -> &mut (dyn RawReader + 'a) {
        let consumed = self.lent - self.window.len();
        (self.window, self.lent) = (NO_BYTES, 0);
        // SAFETY: the pointer came from a `&'a mut` that we hold alone, and the only other pointer
        // into the stream has just been given up.
        let stream = unsafe { self.stream.as_mut() };
        stream.advance(consumed);
        stream
    }

    fn with_stream<T>(&mut self, call: impl FnOnce(&mut dyn RawReader) -> T) -> T {
        let stream = self.stream();
        let result = call(stream);
        let (extent, offset) = (stream.extent(), stream.offset());
        self.window = stream.window().into();
        (self.extent, self.lent) = (extent, self.window.len());
        self.end = offset + self.lent as u64;
        result
    }
}

impl Reader for DynReader<'_> {}

impl RawReader for DynReader<'_> {
    #[inline(always)]
    fn window(&self) -> &[u8] {
        // SAFETY: this is empty or part of the stream's window. The stream cannot change until
        // `stream()` is called, which needs `&mut self` and so ends this borrow.
        unsafe { self.window.as_ref() }
    }

    #[inline(always)]
    fn advance(&mut self, n: usize) -> &[u8] {
        // SAFETY: as in `window`. The bytes returned borrow from `self`.
        let (taken, rest) = unsafe { self.window.as_ref() }.split_at(n);
        self.window = rest.into();
        taken
    }

    #[cold]
    fn refill(&mut self, n: usize) -> Result<(), Error> {
        self.with_stream(|stream| stream.refill(n))
    }

    fn read_through(&mut self, out: &mut [u8]) -> Result<usize, Error> {
        self.with_stream(|stream| stream.read_through(out))
    }

    #[inline(always)]
    fn offset(&self) -> u64 {
        self.end - self.window.len() as u64
    }

    #[inline(always)]
    fn extent(&self) -> Extent {
        self.extent
    }
}

impl Drop for DynReader<'_> {
    fn drop(&mut self) {
        self.stream();
    }
}

impl fmt::Debug for DynReader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DynReader").field("position", &self.offset()).finish_non_exhaustive()
    }
}

/// Any [`Writer`], from [`Writer::as_dyn`]. It makes virtual calls only to drain.
///
/// It borrows the writer's free space and returns the unused part when dropped, so do not leak it.
pub struct DynWriter<'a> {
    stream: NonNull<dyn RawWriter + 'a>,
    /// Bytes that the stream counts as written. We have filled the first `len`.
    room: NonNull<[u8]>,
    len: usize,
    /// The position of the room's first byte.
    base: u64,
    extent: usize,
    borrow: PhantomData<&'a mut dyn RawWriter>,
}

impl<'a> DynWriter<'a> {
    pub(super) fn new(stream: &'a mut dyn RawWriter) -> Self {
        let (base, extent) = (stream.offset(), stream.extent());
        Self { stream: stream.into(), room: NO_BYTES, len: 0, base, extent, borrow: PhantomData }
    }

    /// Gives up the room, and returns its unused part to the stream.
    fn stream(&mut self) -> &mut (dyn RawWriter + 'a) {
        let unused = self.spare();
        (self.base, self.room, self.len) = (self.offset(), NO_BYTES, 0);
        // SAFETY: the pointer came from a `&'a mut` that we hold alone, and the only other pointer
        // into the stream has just been given up.
        let stream = unsafe { self.stream.as_mut() };
        stream.retract(unused);
        stream
    }

    /// Makes a call on the stream itself, which may write to it or drain it.
    fn with_stream<T>(&mut self, call: impl FnOnce(&mut dyn RawWriter) -> T) -> T {
        let stream = self.stream();
        let result = call(stream);
        self.base = stream.offset();
        result
    }

    /// Borrows all of the stream's free space, and at least `n` bytes.
    #[cold]
    fn make_room(&mut self, n: usize) -> Result<(), Error> {
        let stream = self.stream();
        stream.extend_by(n)?;
        stream.retract(n);
        self.room = stream.extend_by(stream.spare().max(n))?.into();
        Ok(())
    }

    #[cold]
    fn put_beyond_room(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.with_stream(|stream| stream.put(bytes))?;
        self.make_room(0)
    }
}

impl Writer for DynWriter<'_> {
    type Finished = ();

    fn finish(mut self) -> Result<(), Error> {
        self.flush_all()
    }
}

impl RawWriter for DynWriter<'_> {
    #[inline(always)]
    fn put(&mut self, bytes: &[u8]) -> Result<(), Error> {
        if bytes.len() > self.spare() {
            return self.put_beyond_room(bytes);
        }
        self.extend_by(bytes.len())?.copy_from_slice(bytes);
        Ok(())
    }

    #[inline(always)]
    fn extend_by(&mut self, n: usize) -> Result<&mut [u8], Error> {
        if n > self.spare() {
            self.make_room(n)?;
        }
        let start = self.len;
        self.len = start + n;
        // SAFETY: this is empty or was lent, mutably, by the stream. The stream cannot change until
        // `stream()` is called, which needs `&mut self` and so ends this borrow.
        Ok(&mut unsafe { self.room.as_mut() }[start..start + n])
    }

    #[inline(always)]
    fn spare(&self) -> usize {
        self.room.len() - self.len
    }

    fn retract(&mut self, n: usize) {
        match self.len.checked_sub(n) {
            Some(len) => self.len = len,
            None => self.with_stream(|stream| stream.retract(n)),
        }
    }

    fn flush_all(&mut self) -> Result<(), Error> {
        self.with_stream(|stream| stream.flush_all())
    }

    #[inline(always)]
    fn offset(&self) -> u64 {
        self.base + self.len as u64
    }

    #[inline(always)]
    fn extent(&self) -> usize {
        self.extent
    }
}

impl Drop for DynWriter<'_> {
    fn drop(&mut self) {
        self.stream();
    }
}

impl fmt::Debug for DynWriter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DynWriter").field("position", &self.offset()).finish_non_exhaustive()
    }
}

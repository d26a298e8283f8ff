//! One non-generic type for any reader.
//!
//! It keeps a pointer into the buffer of the stream that it borrows, and its own cursor, so that
//! only a refill is a virtual call. The stream may hold its buffer inline, which makes this a
//! self-reference and is why both pointers are raw. One rule keeps them sound: the stream is
//! reached only through `stream()`, which gives up the pointer into the buffer first.

use core::fmt;
use core::marker::PhantomData;
use core::ptr::NonNull;

use super::Error;
use super::private::reader::{Extent, RawReader, Searched};
use super::private::unwind::finally;
use super::private::{Medium, NO_BYTES};

/// Any [`Reader`](super::Reader), from [`as_dyn`](super::Reader::as_dyn). It makes virtual calls only
/// to refill.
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
    searched: Searched,
    borrow: PhantomData<&'a mut dyn RawReader>,
}

impl<'a> DynReader<'a> {
    pub(crate) fn new(stream: &'a mut dyn RawReader) -> Self {
        let extent = stream.extent();
        let mut this = Self {
            stream: stream.into(),
            window: NO_BYTES,
            lent: 0,
            end: 0,
            extent,
            searched: Searched::NOTHING,
            borrow: PhantomData,
        };
        this.borrow_window();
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

    fn borrow_window(&mut self) {
        let stream = self.stream();
        let (extent, searched, offset) = (stream.extent(), stream.searched(), stream.offset());
        self.window = stream.window().into();
        (self.extent, self.searched, self.lent) = (extent, searched, self.window.len());
        self.end = offset + self.lent as u64;
    }

    /// Makes a call on the stream itself, which may move or refill its window.
    fn with_stream<T>(&mut self, call: impl FnOnce(&mut dyn RawReader) -> T) -> T {
        finally(self, |this| call(this.stream()), |this| this.borrow_window())
    }
}

impl Medium for DynReader<'_> {}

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

    #[cold]
    fn read_beyond_window(&mut self, out: &mut [u8]) -> Result<(), Error> {
        self.with_stream(|stream| stream.read_beyond_window(out))
    }

    #[inline(always)]
    fn offset(&self) -> u64 {
        self.end - self.window.len() as u64
    }

    #[inline(always)]
    fn extent(&self) -> Extent {
        self.extent
    }

    #[inline(always)]
    fn searched(&self) -> Searched {
        self.searched
    }

    fn set_searched(&mut self, searched: Searched) {
        self.with_stream(|stream| stream.set_searched(searched));
    }

    fn with_whole(&mut self, visit: &mut dyn FnMut(&mut dyn RawReader)) {
        self.with_stream(|stream| stream.with_whole(visit));
    }

    fn input_len(&mut self) -> Result<Option<u64>, Error> {
        self.with_stream(|stream| stream.input_len())
    }

    fn jump(&mut self, start: u64, end: u64) -> Result<u64, Error> {
        self.with_stream(|stream| stream.jump(start, end))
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

//! One non-generic type for any writer.
//!
//! Like `DynReader`, it points both to the stream and into the stream's buffer, and is sound by the
//! same rule: the stream is reached only through `stream()`, which gives up the other pointer first.

use core::fmt;
use core::marker::PhantomData;
use core::ptr::NonNull;

use super::Error;
use super::private::unwind::finally;
use super::private::writer::RawWriter;
use super::private::{Medium, NO_BYTES};

/// Any [`Writer`](super::Writer), from [`as_dyn`](super::Writer::as_dyn). It makes virtual calls only
/// to drain.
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
        finally(self, |this| call(this.stream()), |this| this.base = this.stream().offset())
    }

    /// Borrows all of the stream's free space, and at least `n` bytes.
    #[cold]
    fn make_room(&mut self, n: usize) -> Result<(), Error> {
        let stream = self.stream();
        stream.reserve_room(n)?;
        self.room = stream.extend_by(stream.spare().max(n))?.into();
        Ok(())
    }

    #[cold]
    fn put_beyond_room(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.with_stream(|stream| stream.put(bytes))?;
        self.make_room(0)
    }
}

impl Medium for DynWriter<'_> {}

impl RawWriter for DynWriter<'_> {
    #[inline(always)]
    fn put(&mut self, bytes: &[u8]) -> Result<(), Error> {
        if bytes.len() > self.spare() {
            return self.put_beyond_room(bytes);
        }
        self.extend_by(bytes.len())?.copy_from_slice(bytes);
        Ok(())
    }

    #[cfg(any(feature = "std", feature = "embedded-io"))]
    #[inline]
    fn put_some(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        if bytes.len() <= self.spare() {
            return self.put(bytes).map(|()| bytes.len());
        }
        let count = self.with_stream(|stream| stream.put_some(bytes))?;
        self.make_room(0).map(|()| count)
    }

    #[inline]
    fn reserve_room(&mut self, n: usize) -> Result<(), Error> {
        if n <= self.spare() { Ok(()) } else { self.with_stream(|stream| stream.reserve_room(n)) }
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

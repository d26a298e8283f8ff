//! The few calls that each kind of writer supplies.

use crate::io::error::Error;

/// `Writer` is written on these alone.
pub(crate) trait RawWriter {
    fn put(&mut self, bytes: &[u8]) -> Result<(), Error>;

    /// `put` of the first `len <= N` bytes. A writer that owns its spare room can store all `N`.
    #[inline(always)]
    fn put_first<const N: usize>(&mut self, bytes: &[u8; N], len: usize) -> Result<(), Error>
    where
        Self: Sized,
    {
        self.put(&bytes[..len])
    }

    /// Writes at least one of the non-empty `bytes`. An error means that none was taken.
    #[cfg(any(feature = "std", feature = "embedded-io"))]
    fn put_some(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        self.put(bytes).map(|()| bytes.len())
    }

    /// Makes sure that the next `n` bytes, which must fit the buffer, are written without fail.
    fn reserve_room(&mut self, n: usize) -> Result<(), Error>;

    /// Counts the next `n` bytes as written and returns them. They hold anything.
    fn extend_by(&mut self, n: usize) -> Result<&mut [u8], Error>;

    /// How many bytes it is worth asking `extend_by` for: those that cost no drain.
    fn spare(&self) -> usize;

    /// Takes back the last `n` bytes if they are all still here, and otherwise does nothing.
    fn retract(&mut self, n: usize);

    fn flush_all(&mut self) -> Result<(), Error>;

    fn offset(&self) -> u64;

    /// The most that `extend_by` can be asked for. A call for no more than this "fits the buffer".
    fn extent(&self) -> usize;
}

impl<W: RawWriter> RawWriter for &mut W {
    #[inline(always)]
    fn put(&mut self, bytes: &[u8]) -> Result<(), Error> {
        (**self).put(bytes)
    }

    #[inline(always)]
    fn put_first<const N: usize>(&mut self, bytes: &[u8; N], len: usize) -> Result<(), Error> {
        (**self).put_first(bytes, len)
    }

    #[cfg(any(feature = "std", feature = "embedded-io"))]
    #[inline]
    fn put_some(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        (**self).put_some(bytes)
    }

    #[inline(always)]
    fn reserve_room(&mut self, n: usize) -> Result<(), Error> {
        (**self).reserve_room(n)
    }

    #[inline(always)]
    fn extend_by(&mut self, n: usize) -> Result<&mut [u8], Error> {
        (**self).extend_by(n)
    }

    fn spare(&self) -> usize {
        (**self).spare()
    }

    fn retract(&mut self, n: usize) {
        (**self).retract(n);
    }

    fn flush_all(&mut self) -> Result<(), Error> {
        (**self).flush_all()
    }

    #[inline(always)]
    fn offset(&self) -> u64 {
        (**self).offset()
    }

    #[inline(always)]
    fn extent(&self) -> usize {
        (**self).extent()
    }
}

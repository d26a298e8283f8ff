//! A writer that only counts.

use super::private::Medium;
use super::private::writer::RawWriter;
use super::{Error, ErrorKind, Writer};

const SCRATCH: usize = 256;

/// Counts the bytes written to it, and keeps none. [`Writer::position`] is the count.
#[derive(Clone, Debug)]
pub struct CountingWriter {
    count: u64,
    scratch: [u8; SCRATCH],
}

impl CountingWriter {
    /// A writer that has counted nothing.
    #[inline]
    pub const fn new() -> Self {
        Self { count: 0, scratch: [0; SCRATCH] }
    }
}

impl Default for CountingWriter {
    fn default() -> Self {
        Self::new()
    }
}

impl Writer for CountingWriter {
    type Finished = u64;

    #[inline]
    fn try_finish(self) -> Result<u64, (Self, Error)> {
        Ok(self.count)
    }
}

impl Medium for CountingWriter {}

impl RawWriter for CountingWriter {
    #[inline]
    fn put(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.count += bytes.len() as u64;
        Ok(())
    }

    #[inline]
    fn reserve_room(&mut self, _n: usize) -> Result<(), Error> {
        Ok(())
    }

    #[inline]
    fn extend_by(&mut self, n: usize) -> Result<&mut [u8], Error> {
        let bytes = self
            .scratch
            .get_mut(..n)
            .ok_or(ErrorKind::BufferTooSmall { needed: n, capacity: SCRATCH })?;
        self.count += n as u64;
        Ok(bytes)
    }

    #[inline]
    fn spare(&self) -> usize {
        SCRATCH
    }

    #[inline]
    fn retract(&mut self, n: usize) {
        self.count = self.count.checked_sub(n as u64).unwrap_or(self.count);
    }

    #[inline]
    fn flush_all(&mut self) -> Result<(), Error> {
        Ok(())
    }

    #[inline]
    fn offset(&self) -> u64 {
        self.count
    }

    #[inline]
    fn extent(&self) -> usize {
        SCRATCH
    }
}

//! A writer over a back end and a buffer.

use core::fmt;

use super::private::Medium;
use super::private::device::Device;
use super::private::writer::RawWriter;
use super::{Buffer, Error, ErrorKind, Seek, SeekFrom, Sink, Writer};

/// Writes to a [`Sink`] through a [`Buffer`].
///
/// End it with [`finish`](Writer::finish), which returns any error. Dropping it flushes as a last
/// resort, and can tell no one if that fails. It does not flush if the sink's last call panicked.
pub struct StreamWriter<S: Sink, B: Buffer> {
    outlet: Outlet<S>,
    buffer: B,
    /// The unsent bytes are `buffer[sent..len]`.
    sent: usize,
    len: usize,
    /// The position of the buffer's first byte.
    base: u64,
}

struct Outlet<S> {
    /// `None` only once the writer has finished.
    sink: Option<Device<S>>,
    /// Left set if the sink panics, so that `drop` does not make it panic again.
    in_sink: bool,
}

const HAS_SINK: &str = "the sink stays until `finish` consumes the writer";

impl<S> Outlet<S> {
    fn call<T>(&mut self, call: impl FnOnce(&mut Device<S>) -> T) -> T {
        self.in_sink = true;
        let result = call(self.sink.as_mut().expect(HAS_SINK));
        self.in_sink = false;
        result
    }
}

impl<S: Sink, B: Buffer> StreamWriter<S, B> {
    /// A writer that uses `buffer` as it is, and never allocates.
    pub fn new(sink: S, mut buffer: B) -> Self {
        buffer.prepare();
        let outlet = Outlet { sink: Some(Device::new(sink)), in_sink: false };
        Self { outlet, buffer, sent: 0, len: 0, base: 0 }
    }

    /// The back end, which has not yet seen what is buffered here.
    pub fn get_ref(&self) -> &S {
        &self.outlet.sink.as_ref().expect(HAS_SINK).backend
    }

    /// The back end. Writing to it directly overtakes what is buffered here.
    pub fn get_mut(&mut self) -> &mut S {
        &mut self.outlet.sink.as_mut().expect(HAS_SINK).backend
    }

    /// Sends the buffered bytes, moves, and returns the new position.
    ///
    /// Like [`position`](Writer::position), offsets count from where the back end stood when this
    /// writer was made.
    ///
    /// A failure leaves the position as it was. If the back end has been to its end and could not
    /// come back, every drain fails until a `seek` has brought it back.
    pub fn seek(&mut self, to: SeekFrom) -> Result<u64, Error>
    where
        S: Seek,
    {
        self.outlet.call(Device::come_back)?;
        self.drain()?;
        let position = self.base;
        self.base = self.outlet.call(|sink| {
            let target = to.resolve(position, || sink.find_end(position))?;
            sink.move_between(position, target).map(|()| target)
        })?;
        Ok(self.base)
    }

    /// Empties the buffer into the sink. Each piece is counted as it goes, so that neither a failure
    /// nor a panic has it sent again.
    fn drain(&mut self) -> Result<(), Error> {
        while self.sent < self.len {
            let unsent = &self.buffer.bytes()[self.sent..self.len];
            self.sent += self.outlet.call(|sink| sink.write(unsent))?;
        }
        (self.base, self.sent, self.len) = (self.offset(), 0, 0);
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn make_room(&mut self, n: usize) -> Result<(), Error> {
        match self.extent() {
            capacity if n > capacity => {
                Err(ErrorKind::BufferTooSmall { needed: n, capacity }.into())
            }
            _ => self.drain(),
        }
    }

    #[cold]
    #[inline(never)]
    fn put_beyond_room(&mut self, mut bytes: &[u8]) -> Result<(), Error> {
        self.drain()?;
        if let Some(room) = self.buffer.bytes_mut().get_mut(..bytes.len()) {
            room.copy_from_slice(bytes);
            self.len = bytes.len();
            return Ok(());
        }
        while !bytes.is_empty() {
            bytes = &bytes[self.bypass(bytes)?..];
        }
        Ok(())
    }

    /// Offers `bytes` to the sink once, while the buffer is empty.
    fn bypass(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        let count = self.outlet.call(|sink| sink.write(bytes))?;
        self.base += count as u64;
        Ok(count)
    }
}

impl<S: Sink, B: Buffer> Writer for StreamWriter<S, B> {
    type Finished = S;

    fn finish(self) -> Result<S, Error> {
        self.try_finish().map_err(|(mut this, error)| {
            // The caller is told that this failed, so dropping must not try again.
            this.outlet.sink = None;
            error
        })
    }

    fn try_finish(mut self) -> Result<S, (Self, Error)> {
        match self.flush_all() {
            Ok(()) => Ok(self.outlet.sink.take().expect(HAS_SINK).backend),
            Err(error) => Err((self, error)),
        }
    }
}

impl<S: Sink, B: Buffer> Medium for StreamWriter<S, B> {}

impl<S: Sink, B: Buffer> RawWriter for StreamWriter<S, B> {
    #[inline(always)]
    fn put(&mut self, bytes: &[u8]) -> Result<(), Error> {
        let end = self.len + bytes.len();
        match self.buffer.bytes_mut().get_mut(self.len..end) {
            Some(room) => room.copy_from_slice(bytes),
            None => return self.put_beyond_room(bytes),
        }
        self.len = end;
        Ok(())
    }

    #[inline(always)]
    fn put_first<const N: usize>(&mut self, bytes: &[u8; N], len: usize) -> Result<(), Error> {
        let Some(room) = self.buffer.bytes_mut()[self.len..].first_chunk_mut() else {
            return self.put(&bytes[..len]);
        };
        *room = *bytes;
        self.len += len;
        Ok(())
    }

    #[cfg(any(feature = "std", feature = "embedded-io"))]
    #[inline]
    fn put_some(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        if bytes.len() <= self.extent() {
            return self.put(bytes).map(|()| bytes.len());
        }
        self.drain()?;
        self.bypass(bytes)
    }

    #[inline(always)]
    fn reserve_room(&mut self, n: usize) -> Result<(), Error> {
        if n > self.spare() { self.make_room(n) } else { Ok(()) }
    }

    #[inline(always)]
    fn extend_by(&mut self, n: usize) -> Result<&mut [u8], Error> {
        if n > self.spare() {
            self.make_room(n)?;
        }
        let start = self.len;
        self.len = start + n;
        Ok(&mut self.buffer.bytes_mut()[start..start + n])
    }

    #[inline(always)]
    fn spare(&self) -> usize {
        self.extent() - self.len
    }

    fn retract(&mut self, n: usize) {
        if n <= self.len - self.sent {
            self.len -= n;
        }
    }

    fn flush_all(&mut self) -> Result<(), Error> {
        self.drain()?;
        self.outlet.call(Device::flush)
    }

    #[inline(always)]
    fn offset(&self) -> u64 {
        self.base + self.len as u64
    }

    #[inline(always)]
    fn extent(&self) -> usize {
        self.buffer.bytes().len()
    }
}

impl<S: Sink, B: Buffer> Drop for StreamWriter<S, B> {
    fn drop(&mut self) {
        if self.outlet.sink.is_some() && !self.outlet.in_sink {
            // There is no one to tell. `finish` is the call that reports.
            let _ = self.flush_all();
        }
    }
}

impl<S: Sink, B: Buffer> fmt::Debug for StreamWriter<S, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StreamWriter")
            .field("position", &self.offset())
            .field("buffered", &(self.len - self.sent))
            .finish_non_exhaustive()
    }
}

//! A writer over a back end and a buffer.

use core::fmt;

use super::backend::{find_end, retry, seek_between, transfer};
use super::{Buffer, Error, ErrorKind, RawWriter, Seek, SeekFrom, Sink, Writer};

/// Writes to a [`Sink`] through a [`Buffer`].
///
/// End it with [`finish`](Writer::finish), which returns any error. Dropping it flushes as a last
/// resort, and can tell no one if that fails.
pub struct StreamWriter<S: Sink, B: Buffer> {
    /// `None` only once `finish` has taken it.
    sink: Option<S>,
    buffer: B,
    len: usize,
    /// The position of the buffer's first byte.
    base: u64,
    /// Left set if the sink panics, so that `drop` does not send the same bytes again.
    in_sink: bool,
}

const HAS_SINK: &str = "the sink stays until `finish` consumes the writer";

impl<S: Sink, B: Buffer> StreamWriter<S, B> {
    /// A writer that uses `buffer` as it is, and never allocates.
    pub fn new(sink: S, mut buffer: B) -> Self {
        buffer.prepare();
        Self { sink: Some(sink), buffer, len: 0, base: 0, in_sink: false }
    }

    /// The back end, which has not yet seen what is buffered here.
    pub fn get_ref(&self) -> &S {
        self.sink.as_ref().expect(HAS_SINK)
    }

    /// The back end. Writing to it directly overtakes what is buffered here.
    pub fn get_mut(&mut self) -> &mut S {
        self.sink.as_mut().expect(HAS_SINK)
    }

    /// Sends the buffered bytes, moves, and returns the new position.
    ///
    /// Like [`position`](Writer::position), offsets count from where the back end stood when this
    /// writer was made.
    pub fn seek(&mut self, to: SeekFrom) -> Result<u64, Error>
    where
        S: Seek,
    {
        self.drain()?;
        let position = self.base;
        let target = to.resolve(position, || find_end(self.get_mut(), position))?;
        seek_between(self.get_mut(), position, target)?;
        self.base = target;
        Ok(target)
    }

    /// Empties the buffer into the sink. After a failure it holds just the bytes not yet sent.
    fn drain(&mut self) -> Result<(), Error> {
        let bytes = &mut self.buffer.bytes_mut()[..self.len];
        let (sent, result) = send(self.sink.as_mut().expect(HAS_SINK), bytes, &mut self.in_sink);
        bytes.copy_within(sent.., 0);
        self.len -= sent;
        self.base += sent as u64;
        result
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
    fn put_beyond_buffer(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.drain()?;
        if let Some(room) = self.buffer.bytes_mut().get_mut(..bytes.len()) {
            room.copy_from_slice(bytes);
            self.len = bytes.len();
            return Ok(());
        }
        let (sent, result) = send(self.sink.as_mut().expect(HAS_SINK), bytes, &mut self.in_sink);
        self.base += sent as u64;
        result
    }
}

/// Writes all of `bytes`, and says how many went even if it fails.
fn send(sink: &mut impl Sink, bytes: &[u8], in_sink: &mut bool) -> (usize, Result<(), Error>) {
    let mut sent = 0;
    *in_sink = true;
    let result = loop {
        let rest = &bytes[sent..];
        if rest.is_empty() {
            break Ok(());
        }
        match transfer(rest.len(), || sink.write(rest)) {
            Ok(0) => break Err(ErrorKind::Full.into()),
            Ok(count) => sent += count,
            Err(error) => break Err(error),
        }
    };
    *in_sink = false;
    (sent, result)
}

impl<S: Sink, B: Buffer> Writer for StreamWriter<S, B> {
    type Finished = S;

    fn finish(mut self) -> Result<S, Error> {
        let flushed = self.flush_all();
        let sink = self.sink.take().expect(HAS_SINK);
        flushed.map(|()| sink)
    }
}

impl<S: Sink, B: Buffer> RawWriter for StreamWriter<S, B> {
    #[inline(always)]
    fn put(&mut self, bytes: &[u8]) -> Result<(), Error> {
        let end = self.len + bytes.len();
        match self.buffer.bytes_mut().get_mut(self.len..end) {
            Some(room) => room.copy_from_slice(bytes),
            None => return self.put_beyond_buffer(bytes),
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
        self.len = self.len.checked_sub(n).unwrap_or(self.len);
    }

    fn flush_all(&mut self) -> Result<(), Error> {
        self.drain()?;
        self.in_sink = true;
        let result = retry(|| self.get_mut().flush());
        self.in_sink = false;
        result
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
        if self.sink.is_some() && !self.in_sink {
            // There is no one to tell. `finish` is the call that reports.
            let _ = self.flush_all();
        }
    }
}

impl<S: Sink, B: Buffer> fmt::Debug for StreamWriter<S, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StreamWriter")
            .field("position", &self.offset())
            .field("buffered", &self.len)
            .finish_non_exhaustive()
    }
}

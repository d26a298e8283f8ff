//! Reads frames from an `embedded-io-async` device.
//!
//! Bytes cannot move once a try has borrowed them, so a frame is tried only where it has room to be
//! as long as the limit. Usually that is the front of the buffer. Moving all the unread bytes there
//! for each frame would cost as much as the buffer is long. So they wait at the back, and the frame
//! is tried on a copy of the first few. All of them move only if that copy would reach them.

use core::{fmt, mem};

use embedded_io_async::Read;

use super::device_error::{FrameError, transferred};
use super::framing::{Framing, awaited};
use super::tape::Tape;
use crate::io::{self, Buffer};
use crate::wire::{Decode, Error, Limits};

/// So few bytes are moved or copied for any frame. That costs less than a second try.
const ALWAYS_MOVED: usize = 256;

/// Reads records from an `embedded-io-async` device through your buffer, with no allocator.
///
/// ```
/// use layout_runtime::wire::{FrameError, FrameReader};
///
/// #[derive(layout_runtime::Decode)]
/// #[wire(magic = b"\xAA")]
/// struct Packet<'a>(#[wire(prefix = u8)] &'a [u8]);
///
/// async fn receive<D: embedded_io_async::Read>(uart: D, handle: fn(&[u8])) -> Result<(), FrameError<D::Error>> {
///     let mut frames = FrameReader::new(uart, [0; 64]);
///     loop {
///         match frames.read::<Packet>().await {
///             Ok(Some(Packet(data))) => handle(data),
///             Ok(None) => return Ok(()),
///             Err(FrameError::Frame(_)) => frames.skip(1),
///             Err(error) => return Err(error),
///         }
///     }
/// }
/// ```
pub struct FrameReader<D, B> {
    device: D,
    buffer: B,
    /// The unread bytes are `buffer[start..end]`.
    start: usize,
    end: usize,
    /// How many bytes were skipped before they had arrived.
    owed: usize,
    /// The length of the frame just read, as a guess at the next.
    last_len: usize,
    framing: Framing,
}

impl<D: Read, B: Buffer> FrameReader<D, B> {
    /// A reader of frames that are no longer than `buffer`, under the default [`Limits`].
    pub fn new(device: D, mut buffer: B) -> Self {
        buffer.prepare();
        let framing = Framing::new(buffer.bytes().len());
        Self { device, buffer, start: 0, end: 0, owed: 0, last_len: 0, framing }
    }

    /// Sets the most bytes that a frame may have, up to the buffer's length. One that claims more is
    /// refused before its bytes arrive.
    #[must_use]
    pub fn with_frame_limit(mut self, bytes: usize) -> Self {
        self.framing.frame_limit = bytes.min(self.buffer.bytes().len());
        self
    }

    /// Replaces the default limits on what is within a frame.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.framing.limits = limits;
        self
    }

    /// The next frame, which may borrow from the buffer. `None` if the stream has ended between frames.
    ///
    /// A read that fails or is cancelled consumes nothing, so after a bad frame [`skip`](Self::skip)
    /// some of it. No byte is lost to cancelling unless the device's own `read` loses it.
    pub async fn read<'a, T: Decode<'a>>(&'a mut self) -> Result<Option<T>, FrameError<D::Error>> {
        self.pay_skip().await?;
        let origin = self.make_room(T::SIZE.unwrap_or(usize::MAX).min(self.framing.frame_limit));
        let mut tape = Tape::new(&mut self.buffer.bytes_mut()[origin..]);
        if self.start == origin {
            tape.fill(self.end - origin);
        }

        let (guess, mut wanted, mut has_ended) = (mem::take(&mut self.last_len), 1, false);
        loop {
            let (gap, unread) = (self.start - origin, self.end - self.start);
            if gap > 0 {
                let len = wanted.max(guess).saturating_mul(2).max(ALWAYS_MOVED).min(gap);
                if (wanted..unread).contains(&len) {
                    tape.pull(gap, len);
                } else {
                    tape.pull(gap, unread);
                    (self.start, self.end) = (origin, origin + unread);
                }
            }
            let (bytes, is_copy) = (tape.filled(), self.start != origin);
            if has_ended && bytes.is_empty() {
                return Ok(None);
            }
            let is_last_try = has_ended || tape.spare().is_empty();
            if bytes.len() >= wanted || is_last_try {
                match self.framing.decode(bytes) {
                    // A hand-written decode may have taken the end of the copy for that of its frame.
                    Ok((_, len)) if is_copy && len == bytes.len() => wanted = len + 1,
                    Ok((frame, len)) => {
                        (self.start, self.last_len) = (self.start + len, len);
                        return Ok(Some(frame));
                    }
                    Err(error) if is_last_try => return Err(error.into()),
                    Err(error) => wanted = awaited(&error, bytes.len()).ok_or(error)?,
                }
            }
            if !is_copy {
                let count = receive(&mut self.device, tape.spare()).await?;
                tape.fill(count);
                (self.end, has_ended) = (self.end + count, count == 0);
            }
        }
    }

    /// The bytes that have arrived and are unread. After a bad frame, they start with it.
    pub fn buffered(&self) -> &[u8] {
        &self.buffer.bytes()[self.start..self.end]
    }

    /// Drops the next `n` bytes. Those that have not arrived are dropped when they do.
    pub fn skip(&mut self, n: usize) {
        let here = n.min(self.end - self.start);
        self.start += here;
        self.owed = self.owed.saturating_add(n - here);
    }

    /// The device. Reading from it directly skips what is buffered here.
    pub fn get_mut(&mut self) -> &mut D {
        &mut self.device
    }

    /// Gives the device back. Take the [`buffered`](Self::buffered) bytes first.
    pub fn into_inner(self) -> D {
        self.device
    }

    /// Returns a place in the buffer with room for a frame of `longest` bytes. The unread bytes
    /// either start there, or lie as far behind it as they can.
    fn make_room(&mut self, longest: usize) -> usize {
        let (size, unread) = (self.buffer.bytes().len(), self.end - self.start);
        if unread > 0 && size - self.start >= longest {
            return self.start;
        }
        let start = if unread <= ALWAYS_MOVED { 0 } else { size - unread };
        if start != self.start {
            self.buffer.bytes_mut().copy_within(self.start..self.end, start);
            (self.start, self.end) = (start, start + unread);
        }
        0
    }

    /// Waits for the bytes that were skipped in advance.
    async fn pay_skip(&mut self) -> Result<(), FrameError<D::Error>> {
        while self.owed > 0 {
            let count = receive(&mut self.device, self.buffer.bytes_mut()).await?;
            let owed = mem::take(&mut self.owed);
            if count == 0 {
                return Err(Error::from(io::Error::end(owed)).into());
            }
            (self.start, self.end) = (0, count);
            self.skip(owed);
        }
        Ok(())
    }
}

async fn receive<D: Read>(device: &mut D, room: &mut [u8]) -> Result<usize, FrameError<D::Error>> {
    loop {
        if let Some(count) = transferred(device.read(room).await, room.len())? {
            return Ok(count);
        }
    }
}

impl<D, B> fmt::Debug for FrameReader<D, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FrameReader")
            .field("buffered", &(self.end - self.start))
            .finish_non_exhaustive()
    }
}

//! Reads frames from an `embedded-io-async` device.

use core::fmt;

use embedded_io_async::Read;

use super::device_error::{FrameError, transferred};
use super::framing::{Framing, awaited};
use super::tape::Tape;
use crate::io::{self, Buffer};
use crate::wire::{Decode, Error, Limits};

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
    framing: Framing,
}

impl<D: Read, B: Buffer> FrameReader<D, B> {
    /// A reader of frames that are no longer than `buffer`, under the default [`Limits`].
    pub fn new(device: D, mut buffer: B) -> Self {
        buffer.prepare();
        let framing = Framing::new(buffer.bytes().len());
        Self { device, buffer, start: 0, end: 0, owed: 0, framing }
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
        // Bytes cannot move once a try has borrowed them, so room for the whole frame comes first.
        let longest = T::SIZE.unwrap_or(usize::MAX).min(self.framing.frame_limit);
        if self.start == self.end || self.buffer.bytes().len() - self.start < longest {
            self.buffer.bytes_mut().copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
        }
        let mut tape = Tape::new(&mut self.buffer.bytes_mut()[self.start..]);
        tape.fill(self.end - self.start);

        let (mut wanted, mut has_ended) = (1, false);
        loop {
            let bytes = tape.filled();
            if has_ended && bytes.is_empty() {
                return Ok(None);
            }
            let is_last_try = has_ended || tape.spare().is_empty();
            if bytes.len() >= wanted || is_last_try {
                match self.framing.decode(bytes) {
                    Ok((frame, len)) => {
                        self.start += len;
                        return Ok(Some(frame));
                    }
                    Err(error) if is_last_try => return Err(error.into()),
                    Err(error) => wanted = awaited(&error, bytes.len()).ok_or(error)?,
                }
            }
            let count = receive(&mut self.device, tape.spare()).await?;
            tape.fill(count);
            (self.end, has_ended) = (self.end + count, count == 0);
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

    /// Waits for the bytes that were skipped in advance.
    async fn pay_skip(&mut self) -> Result<(), FrameError<D::Error>> {
        while self.owed > 0 {
            let count = receive(&mut self.device, self.buffer.bytes_mut()).await?;
            let owed = core::mem::take(&mut self.owed);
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

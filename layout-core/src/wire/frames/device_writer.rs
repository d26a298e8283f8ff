//! Writes frames to an `embedded-io-async` device.

use core::fmt;
use core::ops::Range;

use embedded_io_async::Write;

use super::device_error::{FrameError, completed, transferred};
use super::framing::{Framing, is_full};
use crate::io::{self, Buffer, SliceWriter};
use crate::wire::{Encode, Error};

/// Writes records to an `embedded-io-async` device through your buffer, with no allocator.
///
/// The buffer's length is the limit on a frame.
pub struct FrameWriter<D, B> {
    device: D,
    buffer: B,
    /// The part of the buffer that the device has yet to take.
    unsent: Range<usize>,
}

impl<D: Write, B: Buffer> FrameWriter<D, B> {
    /// A writer of frames that are no longer than `buffer`.
    pub fn new(device: D, mut buffer: B) -> Self {
        buffer.prepare();
        Self { device, buffer, unsent: 0..0 }
    }

    /// Encodes `value`, and gives all of it to the device. A value that is refused writes nothing.
    ///
    /// If the device fails or the call is cancelled, the rest of the frame stays here, and the next
    /// `write` or [`flush`](Self::flush) sends that first. To go on, call `flush`: a `write` that
    /// stops while it is sending an earlier frame has not taken its own value.
    ///
    /// Cancelling is safe only if the device's own `write` sends nothing when it is cancelled. A
    /// device that does, as one with DMA may, cannot say how much, so those bytes are sent again.
    pub async fn write<T: Encode + ?Sized>(
        &mut self,
        value: &T,
    ) -> Result<(), FrameError<D::Error>> {
        self.drain().await?;
        self.unsent = 0..self.encode(value)?;
        self.drain().await
    }

    /// Sends what is left of a frame, and flushes the device.
    pub async fn flush(&mut self) -> Result<(), FrameError<D::Error>> {
        self.drain().await?;
        while completed(self.device.flush().await)?.is_none() {}
        Ok(())
    }

    /// The device.
    pub fn get_mut(&mut self) -> &mut D {
        &mut self.device
    }

    /// Gives the device back, unflushed.
    pub fn into_inner(self) -> D {
        self.device
    }

    fn encode<T: Encode + ?Sized>(&mut self, value: &T) -> Result<usize, Error> {
        let framing = Framing::new(self.buffer.bytes().len());
        let mut writer = SliceWriter::new(self.buffer.bytes_mut());
        match framing.encode(&mut writer, value) {
            Ok(()) => Ok(writer.written().len()),
            Err(error) if is_full(&error) => Err(framing.beyond_limit()),
            Err(error) => Err(error),
        }
    }

    async fn drain(&mut self) -> Result<(), FrameError<D::Error>> {
        while !self.unsent.is_empty() {
            let bytes = &self.buffer.bytes()[self.unsent.clone()];
            match transferred(self.device.write(bytes).await, bytes.len())? {
                Some(0) => return Err(Error::from(io::Error::new(io::ErrorKind::Full)).into()),
                count => self.unsent.start += count.unwrap_or(0),
            }
        }
        Ok(())
    }
}

impl<D, B> fmt::Debug for FrameWriter<D, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FrameWriter").field("unsent", &self.unsent.len()).finish_non_exhaustive()
    }
}

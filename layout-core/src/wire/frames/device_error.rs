//! What a frame on an `embedded-io-async` device fails with.

use core::fmt;

use crate::wire::Error;

/// Why a frame could not be read from a device or written to it.
#[derive(Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FrameError<E> {
    /// The device failed. No byte was lost here, so the stream can go on if the device can.
    Device(E),
    /// The frame is bad, too long, or cut short by the end of the stream. Its offset counts from the
    /// start of the frame.
    Frame(Error),
}

impl<E> From<Error> for FrameError<E> {
    fn from(error: Error) -> Self {
        Self::Frame(error)
    }
}

impl<E: fmt::Display> fmt::Display for FrameError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Device(error) => error.fmt(f),
            Self::Frame(error) => error.fmt(f),
        }
    }
}

impl<E: core::error::Error> core::error::Error for FrameError<E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            Self::Device(error) => error.source(),
            Self::Frame(error) => error.source(),
        }
    }
}

/// The count that a device gives for a transfer of up to `len` bytes. `None` if it is to be repeated.
pub(super) fn transferred<E: embedded_io_async::Error>(
    result: Result<usize, E>,
    len: usize,
) -> Result<Option<usize>, FrameError<E>> {
    match completed(result)? {
        Some(count) if count > len => Err(Error::from(crate::io::Error::overcount()).into()),
        count => Ok(count),
    }
}

/// What a device's call gave. `None` if it was interrupted, and is to be repeated.
pub(super) fn completed<T, E: embedded_io_async::Error>(
    result: Result<T, E>,
) -> Result<Option<T>, FrameError<E>> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(error) if error.kind() == embedded_io_async::ErrorKind::Interrupted => Ok(None),
        Err(error) => Err(FrameError::Device(error)),
    }
}

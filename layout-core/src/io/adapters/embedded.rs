//! Adapters to and from `embedded-io`.

use embedded_io::{Error as _, ErrorType};

use super::AsEmbedded;
use crate::io::private::reader::read_some;
use crate::io::{Error, ErrorKind, Reader, Seek, SeekFrom, Sink, Source, Writer};

/// An `embedded-io` stream as a back end.
///
/// There may be no allocator to carry the device's error in an [`Error`], so the adapter keeps it:
/// after a failure, call `stream.get_mut().take_error()`.
#[derive(Debug)]
pub struct Embedded<T: ErrorType> {
    device: T,
    error: Option<T::Error>,
}

impl<T: ErrorType> Embedded<T> {
    /// Wraps `device`.
    pub const fn new(device: T) -> Self {
        Self { device, error: None }
    }

    /// The device's latest error.
    pub fn take_error(&mut self) -> Option<T::Error> {
        self.error.take()
    }

    /// The device.
    pub fn get_mut(&mut self) -> &mut T {
        &mut self.device
    }

    /// Gives the device back.
    pub fn into_inner(self) -> T {
        self.device
    }

    fn call<U>(&mut self, call: impl FnOnce(&mut T) -> Result<U, T::Error>) -> Result<U, Error> {
        call(&mut self.device).map_err(|error| {
            let device_kind = error.kind();
            let mut failure = Error::new(match device_kind {
                embedded_io::ErrorKind::Interrupted => return ErrorKind::Interrupted.into(),
                embedded_io::ErrorKind::WriteZero => ErrorKind::Full,
                embedded_io::ErrorKind::TimedOut => ErrorKind::Other("the device timed out"),
                _ => ErrorKind::Other("the device failed"),
            });
            (failure.device_kind, self.error) = (Some(device_kind), Some(error));
            failure
        })
    }
}

impl<T: embedded_io::Read> Source for Embedded<T> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        self.call(|device| device.read(buffer))
    }
}

impl<T: embedded_io::Write> Sink for Embedded<T> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        self.call(|device| device.write(bytes))
    }

    fn flush(&mut self) -> Result<(), Error> {
        self.call(T::flush)
    }
}

impl<T: embedded_io::Seek> Seek for Embedded<T> {
    fn seek(&mut self, to: SeekFrom) -> Result<u64, Error> {
        let to = match to {
            SeekFrom::Start(offset) => embedded_io::SeekFrom::Start(offset),
            SeekFrom::End(delta) => embedded_io::SeekFrom::End(delta),
            SeekFrom::Current(delta) => embedded_io::SeekFrom::Current(delta),
        };
        self.call(|device| device.seek(to))
    }
}

impl<T> ErrorType for AsEmbedded<T> {
    type Error = Error;
}

impl<R: Reader> embedded_io::Read for AsEmbedded<R> {
    fn read(&mut self, out: &mut [u8]) -> Result<usize, Error> {
        read_some(&mut self.0, out)
    }
}

impl<R: Reader> embedded_io::BufRead for AsEmbedded<R> {
    fn fill_buf(&mut self) -> Result<&[u8], Error> {
        self.0.fill(1)
    }

    fn consume(&mut self, n: usize) {
        self.0.advance(n.min(self.0.window().len()));
    }
}

impl<W: Writer> embedded_io::Write for AsEmbedded<W> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        if bytes.is_empty() { Ok(0) } else { self.0.put_some(bytes) }
    }

    fn flush(&mut self) -> Result<(), Error> {
        self.0.flush()
    }
}

/// A back end's failure has the kind that the back end gave it, if `embedded-io` has that kind.
impl embedded_io::Error for Error {
    fn kind(&self) -> embedded_io::ErrorKind {
        if let Some(kind) = self.device_kind {
            return kind;
        }
        #[cfg(feature = "std")]
        if let Some(kind) = self
            .downcast_ref::<std::io::Error>()
            .and_then(|cause| super::kinds::to_embedded(cause.kind()))
        {
            return kind;
        }
        match Error::kind(self) {
            ErrorKind::Full => embedded_io::ErrorKind::WriteZero,
            ErrorKind::Interrupted => embedded_io::ErrorKind::Interrupted,
            ErrorKind::TooLong { .. } | ErrorKind::Overflow | ErrorKind::InvalidData => {
                embedded_io::ErrorKind::InvalidData
            }
            ErrorKind::BufferTooSmall { .. } | ErrorKind::InvalidSeek => {
                embedded_io::ErrorKind::InvalidInput
            }
            _ => embedded_io::ErrorKind::Other,
        }
    }
}

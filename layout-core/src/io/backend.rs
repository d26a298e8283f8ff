//! What a device implements to become a stream.

use super::error::{Error, ErrorKind};

/// Where a [`StreamReader`](super::StreamReader) gets its bytes.
pub trait Source {
    /// Puts some bytes at the start of `buffer` and returns how many. Zero means the end.
    ///
    /// `buffer` is never empty. A short read is normal, and [`ErrorKind::Interrupted`] is retried.
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error>;
}

/// Where a [`StreamWriter`](super::StreamWriter) sends its bytes.
pub trait Sink {
    /// Takes some bytes from the start of `bytes` and returns how many. Zero means it is full.
    ///
    /// `bytes` is never empty. A short write is normal, and [`ErrorKind::Interrupted`] is retried.
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Error>;

    /// Sends on whatever the back end itself still holds.
    fn flush(&mut self) -> Result<(), Error> {
        Ok(())
    }
}

/// A back end that can move. It gives its stream a `seek` method.
pub trait Seek {
    /// Moves, and returns the new offset from the back end's start. If it fails, it must not move.
    fn seek(&mut self, to: SeekFrom) -> Result<u64, Error>;
}

/// Where to seek to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SeekFrom {
    /// This many bytes from the start.
    Start(u64),
    /// This many bytes from the end.
    End(i64),
    /// This many bytes from here.
    Current(i64),
}

impl SeekFrom {
    /// The position meant, in a stream that stands at `position` and whose end `end` can find.
    pub(super) fn resolve(
        self,
        position: u64,
        end: impl FnOnce() -> Result<u64, Error>,
    ) -> Result<u64, Error> {
        let target = match self {
            Self::Start(target) => Some(target),
            Self::End(delta) => end()?.checked_add_signed(delta),
            Self::Current(delta) => position.checked_add_signed(delta),
        };
        target.ok_or(ErrorKind::InvalidSeek.into())
    }
}

macro_rules! forward {
    ($pointer:ty) => {
        impl<T: Source + ?Sized> Source for $pointer {
            fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
                (**self).read(buffer)
            }
        }

        impl<T: Sink + ?Sized> Sink for $pointer {
            fn write(&mut self, bytes: &[u8]) -> Result<usize, Error> {
                (**self).write(bytes)
            }

            fn flush(&mut self) -> Result<(), Error> {
                (**self).flush()
            }
        }

        impl<T: Seek + ?Sized> Seek for $pointer {
            fn seek(&mut self, to: SeekFrom) -> Result<u64, Error> {
                (**self).seek(to)
            }
        }
    };
}

forward!(&mut T);
#[cfg(feature = "alloc")]
forward!(alloc::boxed::Box<T>);

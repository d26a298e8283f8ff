//! What a device implements to become a stream.

use super::{Error, ErrorKind};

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
    /// Moves, and returns the new offset from the back end's start.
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

/// Moves a back end from the stream position `from` to `to`. The move is relative, because the
/// stream's zero is wherever the back end stood when the stream was made.
pub(super) fn seek_between(backend: &mut impl Seek, from: u64, to: u64) -> Result<(), Error> {
    let delta =
        i64::try_from(i128::from(to) - i128::from(from)).map_err(|_| ErrorKind::InvalidSeek)?;
    retry(|| backend.seek(SeekFrom::Current(delta))).map(drop)
}

/// The stream position of the end of a back end that stands at `position`, and is put back there.
pub(super) fn find_end(backend: &mut impl Seek, position: u64) -> Result<u64, Error> {
    let here = retry(|| backend.seek(SeekFrom::Current(0)))?;
    let end = retry(|| backend.seek(SeekFrom::End(0)))?;
    retry(|| backend.seek(SeekFrom::Start(here)))?;
    u64::try_from(i128::from(position) + i128::from(end) - i128::from(here))
        .map_err(|_| ErrorKind::InvalidSeek.into())
}

/// Repeats a back end's call while it is interrupted.
pub(super) fn retry<T>(mut call: impl FnMut() -> Result<T, Error>) -> Result<T, Error> {
    loop {
        match call() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

/// Makes a read or write of up to `len` bytes, without trusting the count that it returns.
pub(super) fn transfer(
    len: usize,
    call: impl FnMut() -> Result<usize, Error>,
) -> Result<usize, Error> {
    match retry(call)? {
        count if count <= len => Ok(count),
        _ => Err(ErrorKind::Other("the back end reported more bytes than it was offered").into()),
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

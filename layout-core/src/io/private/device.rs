//! A back end as its stream sees it: retried, never trusted, and never used out of place.

use crate::io::backend::{Seek, SeekFrom, Sink, Source};
use crate::io::error::{Error, ErrorKind};

pub(crate) struct Device<S> {
    pub backend: S,
    /// The offset that the back end must go back to, if a failed seek has left it elsewhere.
    astray: Option<u64>,
}

impl<S> Device<S> {
    pub fn new(backend: S) -> Self {
        Self { backend, astray: None }
    }

    /// Makes a read or write of up to `len` bytes, without trusting the count that it returns.
    fn transfer(
        &mut self,
        len: usize,
        mut call: impl FnMut(&mut S) -> Result<usize, Error>,
    ) -> Result<usize, Error> {
        if self.astray.is_some() {
            return Err(ErrorKind::Other("a failed seek left the back end out of place").into());
        }
        match retry(|| call(&mut self.backend))? {
            count if count <= len => Ok(count),
            _ => Err(Error::overcount()),
        }
    }
}

impl<S: Source> Device<S> {
    /// Reads into a non-empty `out`. Zero means the end.
    pub fn read(&mut self, out: &mut [u8]) -> Result<usize, Error> {
        self.transfer(out.len(), |source| source.read(out))
    }
}

impl<S: Sink> Device<S> {
    /// Writes at least one of the non-empty `bytes`.
    pub fn write(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        match self.transfer(bytes.len(), |sink| sink.write(bytes))? {
            0 => Err(ErrorKind::Full.into()),
            count => Ok(count),
        }
    }

    pub fn flush(&mut self) -> Result<(), Error> {
        self.transfer(0, |sink| sink.flush().map(|()| 0)).map(drop)
    }
}

impl<S: Seek> Device<S> {
    fn seek(&mut self, to: SeekFrom) -> Result<u64, Error> {
        retry(|| self.backend.seek(to))
    }

    /// Undoes what a failed seek has left.
    pub fn come_back(&mut self) -> Result<(), Error> {
        if let Some(offset) = self.astray {
            self.seek(SeekFrom::Start(offset))?;
            self.astray = None;
        }
        Ok(())
    }

    /// Moves from the stream position `from` to `to`. The move is relative, because the stream's
    /// zero is wherever the back end stood when the stream was made. As in a file, positions end at
    /// `i64::MAX`, so that counting on from one cannot overflow.
    pub fn move_between(&mut self, from: u64, to: u64) -> Result<(), Error> {
        let delta = i64::try_from(to).ok().and_then(|to| to.checked_sub_unsigned(from));
        self.seek(SeekFrom::Current(delta.ok_or(ErrorKind::InvalidSeek)?)).map(drop)
    }

    /// The stream position of the end. The back end stands at `position`, and is put back there.
    pub fn find_end(&mut self, position: u64) -> Result<u64, Error> {
        let here = self.seek(SeekFrom::Current(0))?;
        let end = self.seek(SeekFrom::End(0))?;
        self.astray = Some(here);
        self.come_back()?;
        u64::try_from(i128::from(position) + i128::from(end) - i128::from(here))
            .map_err(|_| ErrorKind::InvalidSeek.into())
    }
}

/// Repeats a back end's call while it is interrupted.
fn retry<T>(mut call: impl FnMut() -> Result<T, Error>) -> Result<T, Error> {
    loop {
        match call() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

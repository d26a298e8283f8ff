//! Adapters to and from `std::io`.

use std::io;
use std::vec;
use std::vec::Vec;

use super::AsStd;
use crate::io::private::reader::read_some;
use crate::io::{Error, Reader, Seek, SeekFrom, Sink, Source, StreamReader, StreamWriter, Writer};

const BUFFER: usize = 32 << 10;
const GROWTH_LIMIT: usize = 256 << 20;

/// A `std::io` stream as a back end.
#[derive(Debug)]
pub struct Std<T>(pub T);

impl<T: io::Read> Source for Std<T> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        Ok(self.0.read(buffer)?)
    }
}

impl<T: io::Write> Sink for Std<T> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        Ok(self.0.write(bytes)?)
    }

    fn flush(&mut self) -> Result<(), Error> {
        Ok(self.0.flush()?)
    }
}

impl<T: io::Seek> Seek for Std<T> {
    fn seek(&mut self, to: SeekFrom) -> Result<u64, Error> {
        Ok(self.0.seek(match to {
            SeekFrom::Start(offset) => io::SeekFrom::Start(offset),
            SeekFrom::End(delta) => io::SeekFrom::End(delta),
            SeekFrom::Current(delta) => io::SeekFrom::Current(delta),
        })?)
    }
}

impl<T: io::Read> StreamReader<Std<T>, Vec<u8>> {
    /// Reads a `std::io` stream through a buffer of 32 KiB, which grows for a long line or `take`
    /// up to 256 MiB. [`with_limit`](Self::with_limit) changes that.
    pub fn from_std(reader: T) -> Self {
        Self::new(Std(reader), vec![0; BUFFER]).with_limit(GROWTH_LIMIT)
    }
}

impl<T: io::Write> StreamWriter<Std<T>, Vec<u8>> {
    /// Writes to a `std::io` stream through a buffer of 32 KiB.
    pub fn from_std(writer: T) -> Self {
        Self::new(Std(writer), vec![0; BUFFER])
    }
}

impl<R: Reader> io::Read for AsStd<R> {
    #[inline]
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        Ok(read_some(&mut self.0, out)?)
    }
}

impl<R: Reader> io::BufRead for AsStd<R> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        Ok(self.0.fill(1)?)
    }

    #[inline]
    fn consume(&mut self, n: usize) {
        self.0.advance(n.min(self.0.window().len()));
    }
}

impl<W: Writer> io::Write for AsStd<W> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.is_empty() { Ok(0) } else { Ok(self.0.put_some(bytes)?) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(self.0.flush()?)
    }
}

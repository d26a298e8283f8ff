//! Streams that `at` fields can be read from.

use super::private::{Input, Section, stream_input};
use super::{DecodeOwned, Decoder, Error, NO_ORDER, require_own_order};
use crate::io::private::Medium;
use crate::io::private::reader::{Extent, RawReader};
use crate::io::{self, Buffer, Endian, Reader, Seek, SeekFrom, Source, StreamReader};

/// A [`StreamReader`] that is known to seek, from [`StreamReader::seeking`].
#[derive(Debug)]
pub struct Seeking<'a, S: Source, B: Buffer> {
    reader: &'a mut StreamReader<S, B>,
    /// The length of the stream, once an `at` has needed it.
    len: Option<u64>,
}

impl<S: Source + Seek, B: Buffer> StreamReader<S, B> {
    /// This reader, in a form that follows `at` fields even where it is only known as some
    /// [`Reader`]: in a [`Decoder`], or in a generic function.
    #[inline(always)]
    pub fn seeking(&mut self) -> Seeking<'_, S, B> {
        Seeking { reader: self, len: None }
    }

    /// As [`Reader::decode`], but the value may have `at` fields.
    #[inline(always)]
    pub fn decode<T: DecodeOwned>(&mut self) -> Result<T, Error> {
        const { require_own_order(<T as super::Decode<'static>>::INHERITS_ORDER) };
        self.decode_as(NO_ORDER)
    }

    /// As [`Reader::decode_as`], but the value may have `at` fields.
    #[inline(always)]
    pub fn decode_as<T: DecodeOwned>(&mut self, order: Endian) -> Result<T, Error> {
        if const { <T as super::Decode<'static>>::SIZE.is_some() } {
            Decoder::new(self).decode_as(order)
        } else {
            Decoder::new(&mut self.seeking()).decode_as(order)
        }
    }
}

impl<S: Source + Seek, B: Buffer> Reader for Seeking<'_, S, B> {}

impl<S: Source, B: Buffer> Medium for Seeking<'_, S, B> {}

impl<S: Source + Seek, B: Buffer> Input for Seeking<'_, S, B> {
    stream_input!();

    fn input_len(this: &mut Self) -> Result<u64, Error> {
        if let Some(len) = this.len {
            return Ok(len);
        }
        let position = this.position();
        let len = this.reader.seek(SeekFrom::End(0))?;
        this.reader.seek(SeekFrom::Start(position))?;
        Ok(*this.len.insert(len))
    }

    fn jump(this: &mut Self, start: u64, _end: u64) -> Result<(), Error> {
        Ok(this.reader.seek(SeekFrom::Start(start)).map(drop)?)
    }
}

impl<S: Source, B: Buffer> RawReader for Seeking<'_, S, B> {
    #[inline(always)]
    fn window(&self) -> &[u8] {
        self.reader.window()
    }

    #[inline(always)]
    fn advance(&mut self, n: usize) -> &[u8] {
        self.reader.advance(n)
    }

    #[inline(always)]
    fn refill(&mut self, n: usize) -> Result<(), io::Error> {
        self.reader.refill(n)
    }

    fn read_through(&mut self, out: &mut [u8]) -> Result<usize, io::Error> {
        self.reader.read_through(out)
    }

    fn read_beyond_window(&mut self, out: &mut [u8]) -> Result<(), io::Error> {
        self.reader.read_beyond_window(out)
    }

    #[inline(always)]
    fn offset(&self) -> u64 {
        self.reader.offset()
    }

    #[inline(always)]
    fn extent(&self) -> Extent {
        self.reader.extent()
    }
}

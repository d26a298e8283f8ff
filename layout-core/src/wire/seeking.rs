//! Streams that `at` fields can be read from.

use super::private::{Input, Section, stream_input, whole_input};
use super::{DecodeOwned, Decoder, Error, NO_ORDER, require_own_order};
use crate::io::private::Medium;
use crate::io::private::reader::{RawReader, forward_reading};
use crate::io::{self, Buffer, Endian, Reader, Seek, Source, StreamReader};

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
    whole_input!();
}

impl<S: Source + Seek, B: Buffer> RawReader for Seeking<'_, S, B> {
    forward_reading!(|self| self.reader);

    fn with_whole(&mut self, visit: &mut dyn FnMut(&mut dyn RawReader)) {
        visit(self);
    }

    fn input_len(&mut self) -> Result<Option<u64>, io::Error> {
        if self.len.is_none() {
            self.len = Some(self.reader.find_end()?);
        }
        Ok(self.len)
    }

    fn jump(&mut self, start: u64, _end: u64) -> Result<u64, io::Error> {
        self.reader.visit(start)
    }
}

//! Where the deserializer gets the data of strings, binaries and extensions.

use layout_core::io::{Reader, SliceReader};
use serde::de::Visitor;

use crate::Error;

pub enum Data<'de, 'a> {
    Borrowed(&'de [u8]),
    Transient(&'a [u8]),
}

impl<'de> Data<'de, '_> {
    #[inline]
    pub fn visit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self {
            Data::Borrowed(bytes) => visitor.visit_borrowed_bytes(bytes),
            Data::Transient(bytes) => visitor.visit_bytes(bytes),
        }
    }

    pub fn bytes(&self) -> &[u8] {
        match *self {
            Data::Borrowed(bytes) | Data::Transient(bytes) => bytes,
        }
    }
}

pub trait Input<'de> {
    type Reader: Reader;

    fn reader(&mut self) -> &mut Self::Reader;
    fn data(&mut self, len: u32) -> Result<Data<'de, '_>, Error>;
}

impl<'de> Input<'de> for SliceReader<'de> {
    type Reader = Self;

    #[inline]
    fn reader(&mut self) -> &mut Self {
        self
    }

    #[inline]
    fn data(&mut self, len: u32) -> Result<Data<'de, '_>, Error> {
        Ok(Data::Borrowed(SliceReader::take(self, len as usize)?))
    }
}

pub struct Stream<'r, R> {
    reader: &'r mut R,
    /// For data that does not fit the reader's buffer.
    #[cfg(feature = "alloc")]
    scratch: alloc::vec::Vec<u8>,
}

impl<'r, R> Stream<'r, R> {
    pub fn new(reader: &'r mut R) -> Self {
        Self {
            reader,
            #[cfg(feature = "alloc")]
            scratch: alloc::vec::Vec::new(),
        }
    }
}

impl<'de, R: Reader> Input<'de> for Stream<'_, R> {
    type Reader = R;

    #[inline]
    fn reader(&mut self) -> &mut R {
        self.reader
    }

    #[inline]
    fn data(&mut self, len: u32) -> Result<Data<'de, '_>, Error> {
        #[cfg(feature = "alloc")]
        if len as usize > self.reader.buffer_size() {
            self.scratch.clear();
            crate::reader::collect(self.reader, len, &mut self.scratch)?;
            return Ok(Data::Transient(&self.scratch));
        }
        Ok(Data::Transient(self.reader.take(len as usize)?))
    }
}

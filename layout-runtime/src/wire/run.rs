//! Runs of fixed-size fields, which share one bounds check.
//!
//! A run's bytes are taken from the stream at once, as a slice whose length is a constant, and its
//! fields go through a slice stream over that. The optimiser folds their bounds checks away. Where
//! the buffer is too small or the input too short, the fields go to the stream one by one.

use super::decoder::Context;
use super::record::{in_field, locate};
use super::{Decode, Decoder, Encode, Error};
use crate::io::{Endian, Reader, SliceReader, SliceWriter, Writer};

/// Where the next fields of a record come from.
pub enum ReadRun<'de, 'd, 'r, R> {
    Buffered(SliceReader<'d>, Borrowed<'de>),
    /// The decoder, and how many bytes of the run are unread.
    Direct(&'d mut Decoder<'de, 'r, R>, usize),
}

/// The decoder's state, without its reader.
pub struct Borrowed<'de>(Context<'de>);

impl<'de, 'd, 'r, R: Reader> ReadRun<'de, 'd, 'r, R> {
    /// Starts a run of `len` bytes at the field `first`. Zero is for a field of no fixed size.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start(
        decoder: &'d mut Decoder<'de, 'r, R>,
        len: usize,
        first: &'static str,
    ) -> Result<Self, Error> {
        let (position, context) = (decoder.reader.position(), Borrowed(decoder.context));
        let bytes = if len > 0 && decoder.reader.window().len() >= len {
            decoder.reader.advance(len)
        } else if len > 0 && wait_for(decoder.reader, len, first)? {
            decoder.reader.take(len)?
        } else {
            return Ok(Self::Direct(decoder, len));
        };
        Ok(Self::Buffered(SliceReader::starting_at(bytes, position), context))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn position(&self) -> u64 {
        match self {
            Self::Buffered(reader, _) => reader.position(),
            Self::Direct(decoder, _) => decoder.reader.position(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn value<T: Decode<'de>>(&mut self, order: Endian) -> Result<T, Error> {
        match (self, T::SIZE) {
            (Self::Buffered(reader, Borrowed(context)), _) => {
                T::decode_from(&mut Decoder { reader, context: *context }, order)
            }
            (Self::Direct(decoder, _), None) => T::decode_from(decoder, order),
            (Self::Direct(decoder, left), Some(size)) => {
                *left = left.saturating_sub(size);
                decode_piecemeal(
                    Decoder { reader: decoder.reader, context: decoder.context },
                    order,
                    *left,
                )
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pad(&mut self, len: usize) -> Result<(), Error> {
        match self {
            Self::Buffered(reader, _) => Ok(reader.toss(len)?),
            Self::Direct(decoder, left) => {
                *left = left.saturating_sub(len);
                decoder
                    .reader
                    .skip(len as u64)
                    .map_err(|error| Error::from(error).followed_by(*left))
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn magic(&mut self, expected: &'static [u8]) -> Result<(), Error> {
        match self {
            Self::Buffered(reader, _) if reader.remaining().starts_with(expected) => {
                self.pad(expected.len())
            }
            Self::Buffered(reader, _) => compare_magic(&mut reader.clone(), expected),
            Self::Direct(decoder, left) => {
                *left = left.saturating_sub(expected.len());
                compare_magic(decoder.reader, expected).map_err(|error| error.followed_by(*left))
            }
        }
    }
}

/// Whether `len` bytes could be buffered.
#[cfg_attr(not(debug_assertions), inline(always))]
fn wait_for(reader: &mut impl Reader, len: usize, first: &'static str) -> Result<bool, Error> {
    in_field(first, reader.position(), || {
        Ok(len <= reader.extent().now && reader.fill(len)?.len() >= len)
    })
}

#[cold]
#[inline(never)]
fn decode_piecemeal<'de, T: Decode<'de>>(
    mut decoder: Decoder<'de, '_, impl Reader>,
    order: Endian,
    following: usize,
) -> Result<T, Error> {
    T::decode_from(&mut decoder, order).map_err(|error| error.followed_by(following))
}

/// Goes byte by byte, so that a foreign input is called foreign even if it is also short.
#[cold]
fn compare_magic(reader: &mut impl Reader, expected: &'static [u8]) -> Result<(), Error> {
    for (index, &byte) in expected.iter().enumerate() {
        let found: u8 = reader
            .take_number(super::NO_ORDER)
            .map_err(|e| Error::from(e).followed_by(expected.len() - index - 1))?;
        if found != byte {
            return Err(super::ErrorKind::BadMagic { expected, index, found }.into());
        }
    }
    Ok(())
}

/// Reads one value as a run of its own.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn decode_one<'de, T: Decode<'de>>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    order: Endian,
) -> Result<T, Error> {
    match T::SIZE {
        Some(size @ 1..) if decoder.reader.window().len() >= size => {
            ReadRun::start(decoder, size, "")?.value(order)
        }
        Some(size @ 1..) => decode_beyond_window(
            Decoder { reader: decoder.reader, context: decoder.context },
            size,
            order,
        ),
        _ => T::decode_from(decoder, order),
    }
}

#[cold]
#[inline(never)]
fn decode_beyond_window<'de, T: Decode<'de>>(
    mut decoder: Decoder<'de, '_, impl Reader>,
    size: usize,
    order: Endian,
) -> Result<T, Error> {
    ReadRun::start(&mut decoder, size, "")?.value(order)
}

/// Where the next fields of a record go.
pub enum WriteRun<'w, W> {
    Buffered(SliceWriter<'w>),
    Direct(&'w mut W),
}

impl<'w, W: Writer> WriteRun<'w, W> {
    /// Starts a run of `len` bytes at the field `first`. Zero is for a field of no fixed size.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start(writer: &'w mut W, len: usize, first: &'static str) -> Result<Self, Error> {
        if len > 0 && len <= writer.buffer_size() {
            let position = writer.position();
            let bytes = locate(writer.claim(len).map_err(Error::from), first, position)?;
            Ok(Self::Buffered(SliceWriter::starting_at(bytes, position)))
        } else {
            Ok(Self::Direct(writer))
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn position(&self) -> u64 {
        match self {
            Self::Buffered(writer) => writer.position(),
            Self::Direct(writer) => writer.position(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn value<T: Encode + ?Sized>(&mut self, value: &T, order: Endian) -> Result<(), Error> {
        match (self, T::SIZE) {
            (Self::Buffered(writer), _) => value.encode_to(writer, order),
            (Self::Direct(writer), None) => value.encode_to(*writer, order),
            (Self::Direct(writer), Some(_)) => encode_piecemeal(*writer, value, order),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pad(&mut self, len: usize) -> Result<(), Error> {
        Ok(match self {
            Self::Buffered(writer) => writer.claim(len).map(drop),
            Self::Direct(writer) => writer.write_repeated(0, len),
        }?)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn magic(&mut self, magic: &'static [u8]) -> Result<(), Error> {
        Ok(match self {
            Self::Buffered(writer) => writer.write_all(magic),
            Self::Direct(writer) => writer.write_all(magic),
        }?)
    }
}

#[cold]
#[inline(never)]
fn encode_piecemeal<T: Encode + ?Sized>(
    writer: &mut impl Writer,
    value: &T,
    order: Endian,
) -> Result<(), Error> {
    value.encode_to(writer, order)
}

/// Writes one value as a run of its own.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn encode_one<T: Encode + ?Sized>(
    writer: &mut impl Writer,
    value: &T,
    order: Endian,
) -> Result<(), Error> {
    match T::SIZE {
        Some(size) => WriteRun::start(writer, size, "")?.value(value, order),
        None => value.encode_to(writer, order),
    }
}

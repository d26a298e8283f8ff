//! Writes tokens.

use layout_core::io::{SliceWriter, Writer};

use crate::marker::*;
use crate::token::Sign;
use crate::{Error, ErrorKind, Head, Timestamp, Token};

/// Writes tokens to any [`Writer`], each in its shortest form, without allocating.
///
/// It does not count: an array or a map must be followed by as many values as it says.
#[derive(Debug)]
pub struct TokenWriter<W> {
    pub(crate) writer: W,
}

impl<W: Writer> TokenWriter<W> {
    /// Wraps `writer`.
    pub fn new(writer: W) -> Self {
        Self { writer }
    }

    /// The writer.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.writer
    }

    /// Gives the writer back, unflushed.
    pub fn into_inner(self) -> W {
        self.writer
    }

    /// Writes a token. One that fits the writer's buffer is written whole or not at all. If a
    /// longer one fails, the writer's position tells how far it came.
    #[inline]
    pub fn write(&mut self, token: Token<'_>) -> Result<(), Error> {
        let offset = self.writer.position();
        write_token(&mut self.writer, token).map_err(|error| error.at(offset))
    }

    /// Writes a token up to its data, which the caller then writes to [`get_mut`](Self::get_mut).
    #[inline]
    pub fn write_head(&mut self, head: Head) -> Result<(), Error> {
        let offset = self.writer.position();
        write_with_data(&mut self.writer, head, &[]).map_err(|error| error.at(offset))
    }
}

#[inline]
pub(crate) fn length(len: usize) -> Result<u32, Error> {
    len.try_into().map_err(|_| Error::new(ErrorKind::LengthOverflow))
}

/// One write for the head and the data together, so that a failure leaves neither.
#[inline]
fn write_token(writer: &mut impl Writer, token: Token<'_>) -> Result<(), Error> {
    let mut timestamp = [0; 16];
    let (head, data): (_, &[u8]) = match token {
        Token::Nil => (Head::Nil, &[]),
        Token::Bool(value) => (Head::Bool(value), &[]),
        Token::Int(value) => (Head::Int(value), &[]),
        Token::F32(value) => (Head::F32(value), &[]),
        Token::F64(value) => (Head::F64(value), &[]),
        Token::Array(len) => (Head::Array(len), &[]),
        Token::Map(len) => (Head::Map(len), &[]),
        Token::Str(text) => (Head::Str(length(text.len())?), text.as_bytes()),
        Token::Bin(data) => (Head::Bin(length(data.len())?), data),
        Token::Ext(kind, data) => return extension(writer, kind, data),
        Token::Timestamp(moment) => {
            return extension(writer, Timestamp::TYPE, moment.to_data(&mut timestamp));
        }
    };
    write_with_data(writer, head, data)
}

#[inline]
fn write_with_data(writer: &mut impl Writer, head: Head, data: &[u8]) -> Result<(), Error> {
    let mut room = [0; 9];
    let mut bytes = SliceWriter::new(&mut room);
    write_head(&mut bytes, head)?;
    Ok(writer.write_vectored(&[bytes.written(), data])?)
}

#[inline]
fn write_head(writer: &mut impl Writer, head: Head) -> Result<(), Error> {
    match head {
        Head::Nil => byte(writer, NIL),
        Head::Bool(value) => boolean(writer, value),
        Head::Int(value) => integer(writer, value.0),
        Head::F32(value) => marked(writer, FLOAT32, value.to_be_bytes()),
        Head::F64(value) => marked(writer, FLOAT64, value.to_be_bytes()),
        Head::Str(len @ ..32) => byte(writer, FIXSTR + len as u8),
        Head::Str(len) => sized(writer, STR8, len),
        Head::Bin(len) => sized(writer, BIN8, len),
        Head::Array(len) => array(writer, len),
        Head::Map(len) => map(writer, len),
        Head::Ext(kind, len @ (1 | 2 | 4 | 8 | 16)) => {
            marked(writer, FIXEXT1 + len.ilog2() as u8, [kind as u8])
        }
        Head::Ext(kind, len) => sized(writer, EXT8, len).and_then(|()| byte(writer, kind as u8)),
    }
}

#[inline]
pub(crate) fn byte(writer: &mut impl Writer, byte: u8) -> Result<(), Error> {
    Ok(writer.write_all(&[byte])?)
}

#[inline]
pub(crate) fn marked<const N: usize>(
    writer: &mut impl Writer,
    marker: u8,
    field: [u8; N],
) -> Result<(), Error> {
    let mut bytes = [marker; 9];
    bytes[1..=N].copy_from_slice(&field);
    Ok(writer.write_all(&bytes[..=N])?)
}

/// For the families whose 8-, 16- and 32-bit forms have consecutive markers, from `first` on.
#[inline]
fn sized(writer: &mut impl Writer, first: u8, len: u32) -> Result<(), Error> {
    match len {
        ..=0xFF => marked(writer, first, [len as u8]),
        0x100..=0xFFFF => marked(writer, first + 1, (len as u16).to_be_bytes()),
        _ => marked(writer, first + 2, len.to_be_bytes()),
    }
}

#[inline]
pub(crate) fn boolean(writer: &mut impl Writer, value: bool) -> Result<(), Error> {
    byte(writer, if value { TRUE } else { FALSE })
}

/// Picks the shortest form without a branch, since the sizes of real numbers are hard to predict.
#[inline(always)]
pub(crate) fn integer(writer: &mut impl Writer, value: Sign) -> Result<(), Error> {
    // A negative number needs one bit more than its complement does, for the sign.
    let (bits, significant, first, is_fix) = match value {
        Sign::NotNegative(n) => (n, n, UINT8, n < 0x80),
        Sign::Negative(n) => (n as u64, (!n as u64) << 1, INT8, n >= -0x20),
    };
    let log = u8::from(significant > 0xFF)
        + u8::from(significant > 0xFFFF)
        + u8::from(significant > 0xFFFF_FFFF);
    let size = 1 << log;
    let mut bytes = [if is_fix { bits as u8 } else { first + log }; 9];
    bytes[1..].copy_from_slice(&(bits << (64 - 8 * size)).to_be_bytes());
    Ok(writer.write_first(&bytes, 1 + size * usize::from(!is_fix))?)
}

#[cfg(any(feature = "alloc", feature = "serde"))]
#[inline(always)]
pub(crate) fn string(writer: &mut impl Writer, text: &str) -> Result<(), Error> {
    match text.len() {
        len @ ..32 => byte(writer, FIXSTR + len as u8)?,
        len => sized(writer, STR8, length(len)?)?,
    }
    Ok(writer.write_all(text.as_bytes())?)
}

#[cfg(any(feature = "alloc", feature = "serde"))]
#[inline]
pub(crate) fn binary(writer: &mut impl Writer, data: &[u8]) -> Result<(), Error> {
    sized(writer, BIN8, length(data.len())?)?;
    Ok(writer.write_all(data)?)
}

/// Refuses a timestamp that could not be read back.
pub(crate) fn extension(writer: &mut impl Writer, kind: i8, data: &[u8]) -> Result<(), Error> {
    if kind == Timestamp::TYPE {
        Timestamp::from_data(data)?;
    }
    write_with_data(writer, Head::Ext(kind, length(data.len())?), data)
}

#[inline]
pub(crate) fn array(writer: &mut impl Writer, len: u32) -> Result<(), Error> {
    container(writer, FIXARRAY, ARRAY16, len)
}

#[inline]
pub(crate) fn map(writer: &mut impl Writer, len: u32) -> Result<(), Error> {
    container(writer, FIXMAP, MAP16, len)
}

#[inline]
fn container(writer: &mut impl Writer, fix: u8, first: u8, len: u32) -> Result<(), Error> {
    match len {
        ..16 => byte(writer, fix + len as u8),
        16..=0xFFFF => marked(writer, first, (len as u16).to_be_bytes()),
        _ => marked(writer, first + 1, len.to_be_bytes()),
    }
}

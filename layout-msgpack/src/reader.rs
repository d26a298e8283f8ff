//! Reads tokens.

use layout_core::io::{Reader, SliceReader};

use crate::marker::*;
use crate::{Error, ErrorKind, Head, Limits, Timestamp, Token};

/// Reads tokens from any [`Reader`], without allocating.
///
/// It reads nothing ahead, so other data can follow a message in the same stream. If the stream
/// would block or fails, repeat the call, however small the buffer. Only `read_value` cannot be
/// repeated.
#[derive(Debug)]
pub struct TokenReader<R> {
    pub(crate) reader: R,
    pub(crate) limits: Limits,
    // These two are set before each call of the reader, so that they are right if it panics too.
    pending: Option<Pending>,
    /// How many values an unfinished `skip_value` has to pass, and the position of the first.
    skipping: Option<(u64, u64)>,
}

/// What has been taken of a token, with the token's offset.
#[derive(Clone, Copy, Debug)]
enum Pending {
    /// The start of a head that is longer than the reader's buffer.
    Part([u8; LONGEST_HEAD], u64),
    /// A head, without its data.
    Head(Head, u64),
}

const LONGEST_HEAD: usize = 9;

impl<R: Reader> TokenReader<R> {
    /// Reads under the default limits.
    pub fn new(reader: R) -> Self {
        Self { reader, limits: Limits::new(), pending: None, skipping: None }
    }

    /// Replaces the limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The reader.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.reader
    }

    /// Gives the reader back.
    pub fn into_inner(self) -> R {
        self.reader
    }

    /// Whether the stream has ended. Between messages, that is a clean end.
    pub fn at_end(&mut self) -> Result<bool, Error> {
        let offset = self.reader.position();
        Ok(self.pending.is_none()
            && self.skipping.is_none()
            && self.reader.at_end().map_err(|error| Error::from(error).at(offset))?)
    }

    /// Reads a token, whose data borrows from the reader's buffer and must fit it. After one that
    /// does not fit, [`read_head`](Self::read_head) or [`skip_value`](Self::skip_value) can go on.
    #[inline]
    pub fn read(&mut self) -> Result<Token<'_>, Error> {
        let (head, offset) = self.resume()?;
        self.pending = Some(Pending::Head(head, offset));
        let data = self.reader.take(head.data_len() as usize);
        finish(head, offset, data, &mut self.pending)
    }

    /// Reads a token up to its data, which the caller then takes from [`get_mut`](Self::get_mut).
    #[inline]
    pub fn read_head(&mut self) -> Result<Head, Error> {
        self.resume().map(|(head, _)| head)
    }

    /// Passes one whole value, however large or deep, without checking its strings. If the stream
    /// fails within the value, the next call to read or skip first passes what is left of it.
    pub fn skip_value(&mut self) -> Result<(), Error> {
        let mut offset = self.reader.position();
        if self.skipping.is_none() {
            offset = self.skip_head(0)?;
        }
        while let Some((values, start)) = self.skipping {
            let len = start.saturating_sub(self.reader.position());
            self.reader.skip(len).map_err(|error| Error::from(error).at(offset))?;
            match values.checked_sub(1) {
                Some(values) => offset = self.skip_head(values)?,
                None => self.skipping = None,
            }
        }
        Ok(())
    }

    /// Passes a head, adds the values that it holds to the `values` that follow, and gives its offset.
    fn skip_head(&mut self, values: u64) -> Result<u64, Error> {
        let (head, offset) = self.next_head().inspect_err(|error| {
            // A value that is refused has no end to come to.
            if !matches!(error.kind(), ErrorKind::Io(_) | ErrorKind::EndOfStream { .. }) {
                self.skipping = None;
            }
        })?;
        let inner = match head {
            Head::Array(len) => len.into(),
            Head::Map(len) => 2 * u64::from(len),
            _ => 0,
        };
        let next = self.reader.position() + u64::from(head.data_len());
        self.skipping = Some((values.saturating_add(inner), next));
        Ok(offset)
    }

    /// The next head and its offset, after whatever a call that failed has left to do.
    #[inline]
    pub(crate) fn resume(&mut self) -> Result<(Head, u64), Error> {
        if self.skipping.is_some() {
            self.skip_value()?;
        }
        self.next_head()
    }

    #[inline]
    fn next_head(&mut self) -> Result<(Head, u64), Error> {
        let position = self.reader.position();
        let (head, offset) = match self.pending {
            Some(Pending::Head(head, offset)) => {
                self.pending = None;
                (Ok(head), offset)
            }
            Some(Pending::Part(_, offset)) => (self.read_long_head(), offset),
            None if self.reader.buffer_size() < LONGEST_HEAD => (self.read_long_head(), position),
            None => (read_head(&mut self.reader, &self.limits), position),
        };
        head.map(|head| (head, offset)).map_err(|error| error.at(offset))
    }

    /// Reads a head that may not fit the reader's buffer, or the rest of one.
    #[cold]
    fn read_long_head(&mut self) -> Result<Head, Error> {
        let position = self.reader.position();
        if self.pending.is_none() {
            let marker = self.reader.peek(1)?[0];
            if head_len(marker) > self.reader.buffer_size() {
                self.pending = Some(Pending::Part([marker; LONGEST_HEAD], position));
            }
        }
        if let Some(Pending::Part(bytes, offset)) = &mut self.pending {
            let len = head_len(bytes[0]);
            // There is no such range if the caller has moved the reader away meanwhile.
            let taken = usize::try_from(position.wrapping_sub(*offset)).unwrap_or(usize::MAX);
            if let Some(rest) = bytes.get_mut(taken..len) {
                self.reader.read_exact(rest)?;
                let head = read_head(&mut SliceReader::new(bytes), &self.limits);
                self.pending = None;
                return head;
            }
        }
        self.pending = None;
        read_head(&mut self.reader, &self.limits)
    }
}

impl<'a> TokenReader<SliceReader<'a>> {
    /// As [`read`](Self::read), but the data borrows from the slice.
    #[inline]
    pub fn read_borrowed(&mut self) -> Result<Token<'a>, Error> {
        let (head, offset) = self.resume()?;
        self.pending = Some(Pending::Head(head, offset));
        let data = self.reader.take(head.data_len() as usize);
        finish(head, offset, data, &mut self.pending)
    }
}

#[inline]
fn finish<'a>(
    head: Head,
    offset: u64,
    data: Result<&'a [u8], layout_core::io::Error>,
    pending: &mut Option<Pending>,
) -> Result<Token<'a>, Error> {
    let data = data.map_err(|error| Error::from(error).at(offset))?;
    *pending = None;
    Ok(match head {
        Head::Nil => Token::Nil,
        Head::Bool(value) => Token::Bool(value),
        Head::Int(value) => Token::Int(value),
        Head::F32(value) => Token::F32(value),
        Head::F64(value) => Token::F64(value),
        Head::Str(_) => Token::Str(text(data).map_err(|error| error.at(offset))?),
        Head::Bin(_) => Token::Bin(data),
        Head::Array(len) => Token::Array(len),
        Head::Map(len) => Token::Map(len),
        Head::Ext(Timestamp::TYPE, _) => {
            Token::Timestamp(Timestamp::from_data(data).map_err(|error| error.at(offset))?)
        }
        Head::Ext(kind, _) => Token::Ext(kind, data),
    })
}

#[inline]
pub(crate) fn text(data: &[u8]) -> Result<&str, Error> {
    core::str::from_utf8(data).map_err(|_| Error::new(ErrorKind::InvalidUtf8))
}

/// The length of a marker with the fields after it.
fn head_len(marker: u8) -> usize {
    1 + match marker {
        BIN8 | STR8 | UINT8 | INT8 | FIXEXT1..=FIXEXT16 => 1,
        BIN16 | STR16 | UINT16 | INT16 | ARRAY16 | MAP16 | EXT8 => 2,
        EXT16 => 3,
        BIN32 | STR32 | UINT32 | INT32 | ARRAY32 | MAP32 | FLOAT32 => 4,
        EXT32 => 5,
        UINT64 | INT64 | FLOAT64 => 8,
        _ => 0,
    }
}

/// Reads a marker and the fields after it in one call, so that a failure consumes none of them if
/// they fit the buffer.
#[inline]
pub(crate) fn read_head(reader: &mut impl Reader, limits: &Limits) -> Result<Head, Error> {
    macro_rules! number {
        ($ty:ty $(, then $extra:literal)?) => {{
            let mut bytes = [0; 1 + size_of::<$ty>() $(+ $extra)?];
            reader.read_exact(&mut bytes)?;
            (<$ty>::from_be_bytes(core::array::from_fn(|i| bytes[1 + i])), bytes[bytes.len() - 1] as i8)
        }};
    }

    let bytes = |len: u32| match limits.bytes {
        limit if len > limit => Err(Error::new(ErrorKind::TooManyBytes { len, limit })),
        _ => Ok(len),
    };
    let items = |len: u32| match limits.items {
        limit if len > limit => Err(Error::new(ErrorKind::TooManyItems { len, limit })),
        _ => Ok(len),
    };
    let ext = |len, kind| bytes(len).map(|len| Head::Ext(kind, len));
    let marker = reader.peek(1)?[0];
    let mut alone = |head| reader.toss(1).map(|()| head);
    Ok(match marker {
        ..FIXMAP => alone(Head::Int(marker.into()))?,
        FIXMAP..FIXARRAY => alone(Head::Map(items((marker - FIXMAP).into())?))?,
        FIXARRAY..FIXSTR => alone(Head::Array(items((marker - FIXARRAY).into())?))?,
        FIXSTR..NIL => alone(Head::Str(bytes((marker - FIXSTR).into())?))?,
        NIL => alone(Head::Nil)?,
        NEVER_USED => return Err(Error::new(ErrorKind::InvalidMarker)),
        FALSE | TRUE => alone(Head::Bool(marker == TRUE))?,
        BIN8 => Head::Bin(bytes(number!(u8).0.into())?),
        BIN16 => Head::Bin(bytes(number!(u16).0.into())?),
        BIN32 => Head::Bin(bytes(number!(u32).0)?),
        EXT8 => {
            let (len, kind) = number!(u8, then 1);
            ext(len.into(), kind)?
        }
        EXT16 => {
            let (len, kind) = number!(u16, then 1);
            ext(len.into(), kind)?
        }
        EXT32 => {
            let (len, kind) = number!(u32, then 1);
            ext(len, kind)?
        }
        FLOAT32 => Head::F32(number!(f32).0),
        FLOAT64 => Head::F64(number!(f64).0),
        UINT8 => Head::Int(number!(u8).0.into()),
        UINT16 => Head::Int(number!(u16).0.into()),
        UINT32 => Head::Int(number!(u32).0.into()),
        UINT64 => Head::Int(number!(u64).0.into()),
        INT8 => Head::Int(number!(i8).0.into()),
        INT16 => Head::Int(number!(i16).0.into()),
        INT32 => Head::Int(number!(i32).0.into()),
        INT64 => Head::Int(number!(i64).0.into()),
        FIXEXT1..=FIXEXT16 => ext(1 << (marker - FIXEXT1), number!(i8).0)?,
        STR8 => Head::Str(bytes(number!(u8).0.into())?),
        STR16 => Head::Str(bytes(number!(u16).0.into())?),
        STR32 => Head::Str(bytes(number!(u32).0)?),
        ARRAY16 => Head::Array(items(number!(u16).0.into())?),
        ARRAY32 => Head::Array(items(number!(u32).0)?),
        MAP16 => Head::Map(items(number!(u16).0.into())?),
        MAP32 => Head::Map(items(number!(u32).0)?),
        NEGATIVE_FIXINT.. => alone(Head::Int((marker as i8).into()))?,
    })
}

/// Reads an integer of any form without a branch on which, if one is next and is well within the window.
#[cfg(feature = "serde")]
#[inline]
pub(crate) fn quick_integer(reader: &mut impl Reader) -> Option<crate::Integer> {
    let &[marker, ref field @ ..] = reader.fill(0).ok()?.first_chunk::<9>()?;
    let is_fix = marker as i8 >= NEGATIVE_FIXINT as i8;
    if !(is_fix | matches!(marker, UINT8..=INT64)) {
        return None;
    }
    // The low bits of each sized marker are the logarithm of its size.
    let (field, size) = (u64::from_be_bytes(*field), 1 << (marker & 3));
    let signed = [field as i64 >> (64 - 8 * size), (marker as i8).into()][usize::from(is_fix)];
    let integer =
        if matches!(marker, UINT8..=UINT64) { field >> (64 - 8 * size) } else { signed as u64 };
    let is_negative = !matches!(marker, UINT8..=UINT64) & (signed < 0);
    reader.toss(1 + size * usize::from(!is_fix)).ok()?;
    Some(if is_negative { (integer as i64).into() } else { integer.into() })
}

/// Copies `len` bytes to the end of `out`, which grows only as they arrive.
#[cfg(feature = "alloc")]
pub(crate) fn collect(
    reader: &mut impl Reader,
    len: u32,
    out: &mut alloc::vec::Vec<u8>,
) -> Result<(), Error> {
    Ok(reader.limit(len.into()).copy_to(out).map(drop)?)
}

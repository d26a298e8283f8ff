//! Tells a text's encoding from its first bytes, and finds line endings in it.

use super::error::TextErrorKind;
use crate::io::{Endian, Error, Reader};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Encoding {
    Utf8,
    /// With a mark, and an allocator to decode it in.
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    Utf16(Endian),
    RefusedUtf16,
    RefusedUtf32,
}

impl Encoding {
    /// Looks at the next four bytes for a mark, or for the zeros of a wide encoding's ASCII. Also
    /// gives the length of the mark, which only the first line can have.
    #[cold]
    pub fn sniff(reader: &mut impl Reader, is_first: bool) -> Result<(Self, usize), Error> {
        let (most, mut len) = (reader.buffer_size().min(4), 0);
        while len < most {
            let window = reader.fill(len + 1)?;
            let start = &window[..window.len().min(most)];
            // A short first line from a terminal or a socket must not wait for the second.
            if start.len() == len || (start.contains(&b'\n') && !start.contains(&0)) {
                break;
            }
            len = start.len();
        }
        Ok(match reader.window() {
            [0xFF, 0xFE, 0, 0, ..]
            | [0, 0, 0xFE, 0xFF, ..]
            | [1..=255, 0, 0, 0, ..]
            | [0, 0, 0, 1..=255, ..] => (Self::RefusedUtf32, 0),
            [0xEF, 0xBB, 0xBF, ..] if is_first => (Self::Utf8, 3),
            #[cfg(feature = "alloc")]
            [0xFF, 0xFE, ..] if is_first => (Self::Utf16(Endian::Little), 2),
            #[cfg(feature = "alloc")]
            [0xFE, 0xFF, ..] if is_first => (Self::Utf16(Endian::Big), 2),
            [0xFF, 0xFE, ..]
            | [0xFE, 0xFF, ..]
            | [1..=255, 0, 1..=255, 0, ..]
            | [0, 1..=255, 0, 1..=255, ..] => (Self::RefusedUtf16, 0),
            _ => (Self::Utf8, 0),
        })
    }

    pub fn require_readable(self) -> Result<(), TextErrorKind> {
        match self {
            Self::RefusedUtf16 => Err(TextErrorKind::Utf16),
            Self::RefusedUtf32 => Err(TextErrorKind::Utf32),
            _ => Ok(()),
        }
    }

    /// The bytes in a code unit.
    pub fn width(self) -> usize {
        if let Self::Utf16(_) = self { 2 } else { 1 }
    }

    /// The index of the first unit that is either of two ASCII characters, and ends after `from`.
    pub fn find(self, [a, b]: [u8; 2], bytes: &[u8], from: usize) -> Option<usize> {
        let from = from - from % self.width();
        let index = match self {
            Self::Utf16(order) => {
                2 * units(&bytes[from..], order)
                    .position(|unit| unit == a.into() || unit == b.into())?
            }
            _ => memchr::memchr2(a, b, &bytes[from..])?,
        };
        Some(from + index)
    }

    /// `line` without its last unit, if that is the ASCII character `last`.
    pub fn strip(self, line: &[u8], last: u8) -> Option<&[u8]> {
        match self {
            Self::Utf16(_) if line.len() % 2 == 1 => None,
            Self::Utf16(Endian::Little) => line.strip_suffix(&[last, 0]),
            Self::Utf16(Endian::Big) => line.strip_suffix(&[0, last]),
            _ => line.strip_suffix(&[last]),
        }
    }
}

fn units(bytes: &[u8], order: Endian) -> impl Iterator<Item = u16> {
    bytes.chunks_exact(2).map(move |unit| match order {
        Endian::Little => u16::from_le_bytes([unit[0], unit[1]]),
        Endian::Big => u16::from_be_bytes([unit[0], unit[1]]),
    })
}

#[inline]
pub(super) fn utf8(line: &[u8]) -> Result<&str, TextErrorKind> {
    core::str::from_utf8(line)
        .map_err(|error| TextErrorKind::InvalidUtf8 { valid: error.valid_up_to() })
}

/// Decodes `line` in `text`.
#[cfg(feature = "alloc")]
pub(super) fn utf16<'a>(
    line: &[u8],
    order: Endian,
    text: &'a mut alloc::string::String,
) -> Result<&'a str, TextErrorKind> {
    text.clear();
    let mut valid = 0;
    for character in char::decode_utf16(units(line, order)).map_while(Result::ok) {
        text.push(character);
        valid += 2 * character.len_utf16();
    }
    if valid == line.len() { Ok(text) } else { Err(TextErrorKind::InvalidUtf16 { valid }) }
}

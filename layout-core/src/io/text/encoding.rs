//! The encodings of text: how to find a character in each, and how to decode a line.

#[cfg(feature = "alloc")]
use alloc::string::String;

use super::error::TextErrorKind;
use crate::io::Endian;

/// The encoding of a text, for [`TextReader::with_encoding`](super::TextReader::with_encoding).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TextEncoding {
    /// UTF-8, which includes ASCII.
    Utf8,
    /// UTF-16, in this byte order. It needs the feature `alloc`.
    #[cfg(feature = "alloc")]
    Utf16(Endian),
    /// The Western code page of Windows, which includes the letters of Latin-1. It needs the
    /// feature `alloc`.
    #[cfg(feature = "alloc")]
    Windows1252,
}

/// What a reader takes its text to be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Encoding {
    Utf8,
    /// Only with an allocator to decode it in.
    Utf16(Endian),
    #[cfg(feature = "alloc")]
    Windows1252,
    RefusedUtf16,
    RefusedUtf32,
}

impl From<TextEncoding> for Encoding {
    fn from(encoding: TextEncoding) -> Self {
        match encoding {
            TextEncoding::Utf8 => Self::Utf8,
            #[cfg(feature = "alloc")]
            TextEncoding::Utf16(order) => Self::Utf16(order),
            #[cfg(feature = "alloc")]
            TextEncoding::Windows1252 => Self::Windows1252,
        }
    }
}

impl Encoding {
    pub const fn utf16(order: Endian) -> Self {
        if cfg!(feature = "alloc") { Self::Utf16(order) } else { Self::RefusedUtf16 }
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
    #[inline]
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
    #[inline]
    pub fn strip(self, line: &[u8], last: u8) -> Option<&[u8]> {
        match self {
            Self::Utf16(_) if line.len() % 2 == 1 => None,
            Self::Utf16(Endian::Little) => line.strip_suffix(&[last, 0]),
            Self::Utf16(Endian::Big) => line.strip_suffix(&[0, last]),
            _ => line.strip_suffix(&[last]),
        }
    }
}

pub(super) fn units(bytes: &[u8], order: Endian) -> impl Iterator<Item = u16> {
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
    text: &'a mut String,
) -> Result<&'a str, TextErrorKind> {
    text.clear();
    let mut valid = 0;
    for character in char::decode_utf16(units(line, order)).map_while(Result::ok) {
        text.push(character);
        valid += 2 * character.len_utf16();
    }
    if valid == line.len() { Ok(text) } else { Err(TextErrorKind::InvalidUtf16 { valid }) }
}

/// Decodes `line` in `text`. As in Windows, the five unassigned bytes are control characters.
#[cfg(feature = "alloc")]
pub(super) fn windows_1252<'a>(line: &[u8], text: &'a mut String) -> &'a str {
    /// The bytes from 0x80 on. All others are their own code points.
    const UNLIKE_LATIN_1: [char; 32] = [
        '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8D}', 'Ž',
        '\u{8F}', '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9D}',
        'ž', 'Ÿ',
    ];

    text.clear();
    text.extend(line.iter().map(|&byte| match byte {
        0x80..0xA0 => UNLIKE_LATIN_1[usize::from(byte - 0x80)],
        _ => byte.into(),
    }));
    text
}

//! What reading text fails with.

use core::fmt;

use super::encoding::Encoding;
use super::ending::{CR, LF};
use crate::io::{Error, ErrorKind};

/// A line that could not be read as text.
#[derive(Debug)]
pub struct TextError {
    line: u64,
    kind: TextErrorKind,
    clue: Option<Clue>,
}

/// What the bytes of a line that failed suggest about the whole text.
#[derive(Clone, Copy, Debug)]
enum Clue {
    Zeros,
    LoneCr,
    LoneLf,
}

/// Why a line could not be read as text.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TextErrorKind {
    /// The stream failed, or the line does not fit the buffer.
    Io(Error),
    /// The line is not UTF-8.
    #[non_exhaustive]
    InvalidUtf8 {
        /// How many of its bytes come before the fault.
        valid: usize,
    },
    /// The text is UTF-16, and has no byte-order mark or there is no allocator. To read one with no
    /// mark, see [`TextReader::with_encoding`](super::TextReader::with_encoding).
    Utf16,
    /// The text is UTF-32.
    Utf32,
    /// The line of a UTF-16 text has a lone surrogate, or is cut within a character.
    #[non_exhaustive]
    InvalidUtf16 {
        /// How many of its bytes come before the fault.
        valid: usize,
    },
    /// An LF has come after all, in a text that was split at CR because its first LF lay beyond
    /// the buffer. From here on, lines end in LF. To go on at CR, see
    /// [`TextReader::with_ending`](super::TextReader::with_ending).
    MixedEndings,
}

impl TextError {
    pub(super) fn new(line: u64, kind: TextErrorKind) -> Self {
        Self { line, kind, clue: None }
    }

    /// Looks for the cause in `bytes`, which are those of the line, as far as they are known.
    #[cold]
    pub(super) fn judging(mut self, bytes: &[u8], encoding: Encoding) -> Self {
        // A last CR may be half of a CRLF.
        let inner = &bytes[..bytes.len().saturating_sub(encoding.width())];
        let holds = |character| encoding.find([character; 2], inner, 0).is_some();
        self.clue = match &self.kind {
            TextErrorKind::InvalidUtf8 { .. } if bytes.contains(&0) => Some(Clue::Zeros),
            TextErrorKind::Io(error) if is_too_long(error) && holds(CR) => Some(Clue::LoneCr),
            TextErrorKind::Io(error) if is_too_long(error) && holds(LF) => Some(Clue::LoneLf),
            _ => None,
        };
        self
    }

    /// The line's number, from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// What was wrong with it.
    pub fn kind(&self) -> &TextErrorKind {
        &self.kind
    }
}

impl fmt::Display for TextError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: ", self.line)?;
        match &self.kind {
            TextErrorKind::Io(error) => error.fmt(f),
            TextErrorKind::InvalidUtf8 { valid } => {
                write!(f, "invalid UTF-8 at byte {} of the line", valid + 1)
            }
            TextErrorKind::Utf16 => f.write_str("the text is UTF-16; save it as UTF-8"),
            TextErrorKind::Utf32 => f.write_str("the text is UTF-32; save it as UTF-8"),
            TextErrorKind::InvalidUtf16 { valid } => {
                write!(f, "invalid UTF-16 at byte {} of the line", valid + 1)
            }
            TextErrorKind::MixedEndings => f.write_str(
                "an LF follows lines that end in CR; save the text with one kind of ending",
            ),
        }?;
        f.write_str(match self.clue {
            Some(Clue::Zeros) => "; it has zero bytes, so the text may be UTF-16 with no mark",
            Some(Clue::LoneCr) => "; the line holds a lone CR, so the text's lines may end in CR",
            Some(Clue::LoneLf) => "; the line holds a lone LF, so the text's lines may end in LF",
            None => "",
        })
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for TextError {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "line {=u64}: {}", self.line, self.kind);
    }
}

impl core::error::Error for TextError {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match &self.kind {
            TextErrorKind::Io(error) => error.source(),
            _ => None,
        }
    }
}

pub(super) fn is_too_long(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::TooLong { .. })
}

//! What reading text fails with.

use core::fmt;

use crate::io::Error;

/// A line that could not be read as text.
#[derive(Debug)]
pub struct TextError {
    pub(super) line: u64,
    pub(super) kind: TextErrorKind,
}

/// Why a line could not be read as text.
#[derive(Debug)]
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
    /// The text is UTF-16, and has no byte-order mark or there is no allocator.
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
    /// the buffer. From here on, lines end in LF.
    MixedEndings,
}

impl TextError {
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
        }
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

//! Lines of UTF-8 text.

use core::fmt;

use super::{Error, Reader, lines};

/// Reads lines as `&str`, and counts them.
///
/// A UTF-8 byte-order mark is skipped. UTF-16 and UTF-32 are refused by name, not misread.
///
/// ```
/// use layout_runtime::io::{SliceReader, TextReader};
///
/// let mut text = TextReader::new(SliceReader::new(b"\xEF\xBB\xBFone\r\ntw\xFF"));
/// assert_eq!(text.take_line().unwrap(), Some("one"));
/// assert_eq!(text.take_line().unwrap_err().to_string(), "line 2: invalid UTF-8 at byte 3 of the line");
/// ```
#[derive(Debug)]
pub struct TextReader<R> {
    reader: R,
    line: u64,
    /// Whether too little has been read to tell the encoding: nothing, or a lone `\n`.
    undecided: bool,
    /// Set once the input is known to be in another encoding.
    foreign: Option<Encoding>,
}

#[derive(Clone, Copy, Debug)]
enum Encoding {
    Utf16,
    Utf32,
}

impl<R: Reader> TextReader<R> {
    /// Starts at the beginning of a text.
    pub fn new(reader: R) -> Self {
        Self { reader, line: 0, undecided: true, foreign: None }
    }

    /// The next line, without its `\n` or `\r\n`. `None` at the end.
    ///
    /// A line of invalid UTF-8 is consumed, so reading can go on. One that is too long is not: see
    /// [`skip_line`](Self::skip_line). After UTF-16 or UTF-32, every call fails.
    #[inline]
    pub fn take_line(&mut self) -> Result<Option<&str>, TextError> {
        let line = self.line + 1;
        let fail = |kind| TextError { line, kind };
        if self.undecided {
            self.sniff().map_err(fail)?;
        }
        let Some(mut bytes) =
            lines::take_through(&mut self.reader, b'\n').map_err(|e| fail(TextErrorKind::Io(e)))?
        else {
            return Ok(None);
        };
        if line == 1 {
            bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
            if bytes.is_empty() {
                return Ok(None);
            }
        }
        (self.line, self.undecided) = (line, line == 1 && bytes == b"\n");
        match core::str::from_utf8(lines::strip_ending(bytes)) {
            Ok(text) => Ok(Some(text)),
            Err(error) => Err(fail(TextErrorKind::InvalidUtf8 { valid: error.valid_up_to() })),
        }
    }

    /// Passes the next line, however long it is.
    pub fn skip_line(&mut self) -> Result<(), Error> {
        let passed = self.reader.discard_until(b'\n', None)?;
        let ending = self.reader.fill(1)?.len().min(1);
        self.reader.advance(ending);
        self.line += u64::from(passed > 0 || ending > 0);
        self.undecided = self.foreign.is_some();
        Ok(())
    }

    /// How many lines have been consumed, which is the number of the last one.
    pub fn line_number(&self) -> u64 {
        self.line
    }

    /// Gives the reader back, at the start of the next line.
    pub fn into_inner(self) -> R {
        self.reader
    }

    /// Looks at the next four bytes for a wide encoding's mark, or the zeros of its ASCII.
    #[cold]
    fn sniff(&mut self) -> Result<(), TextErrorKind> {
        let mut wanted = 1;
        while self.foreign.is_none() && wanted <= self.reader.buffer_size().min(4) {
            let start = self.reader.fill(wanted).map_err(TextErrorKind::Io)?;
            self.foreign = match start {
                [0xFF, 0xFE, 0, 0, ..]
                | [0, 0, 0xFE, 0xFF, ..]
                | [1..=255, 0, 0, 0, ..]
                | [0, 0, 0, 1..=255, ..] => Some(Encoding::Utf32),
                [0xFF, 0xFE, _, _, ..]
                | [0xFE, 0xFF, ..]
                | [1..=255, 0, 1..=255, 0, ..]
                | [0, 1..=255, 0, 1..=255, ..] => Some(Encoding::Utf16),
                [0xFF, 0xFE, ..] if start.len() < wanted => Some(Encoding::Utf16),
                // A short first line from a terminal or a socket must not wait for the second.
                _ if start.len() < wanted || (start.contains(&b'\n') && !start.contains(&0)) => {
                    break;
                }
                _ => None,
            };
            wanted = start.len() + 1;
        }
        match self.foreign {
            None => Ok(()),
            Some(Encoding::Utf16) => Err(TextErrorKind::Utf16),
            Some(Encoding::Utf32) => Err(TextErrorKind::Utf32),
        }
    }
}

/// A line that could not be read as text.
#[derive(Debug)]
pub struct TextError {
    line: u64,
    kind: TextErrorKind,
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
    /// The text is UTF-16.
    Utf16,
    /// The text is UTF-32.
    Utf32,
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

//! Lines of text, as people save it.

mod encoding;
mod error;

pub use error::{TextError, TextErrorKind};

use self::encoding::Encoding;
use super::private::delimiter;
use super::{Error, ErrorKind, Reader};

const CR: u8 = b'\r';
const LF: u8 = b'\n';

/// Reads lines as `&str`, and counts them.
///
/// It reads UTF-8, with or without a byte-order mark, and given `alloc` also UTF-16 with a mark.
/// Other UTF-16 and UTF-32 are refused by name, not misread.
///
/// Lines end in LF or CRLF. In a text with no LF they end in CR, and to learn that it has none the
/// reader looks as far ahead as its buffer allows.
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
    encoding: Encoding,
    /// Whether too little has been read to tell the encoding: nothing, or a lone `\n`.
    undecided: bool,
    /// `CR` or `LF`, once that is known.
    ending: Option<u8>,
    /// How many bytes of the window are known not to end the line.
    searched: usize,
    /// Whether a `skip_line` has passed part of a line, and then failed.
    skipping: bool,
    /// Whether all that is left to do is to split UTF-8 at LF.
    is_plain: bool,
    /// The last line of a UTF-16 text.
    #[cfg(feature = "alloc")]
    decoded: alloc::string::String,
}

impl<R: Reader> TextReader<R> {
    /// Starts at the beginning of a text.
    pub fn new(reader: R) -> Self {
        Self {
            reader,
            line: 0,
            encoding: Encoding::Utf8,
            undecided: true,
            ending: None,
            searched: 0,
            skipping: false,
            is_plain: false,
            #[cfg(feature = "alloc")]
            decoded: alloc::string::String::new(),
        }
    }

    /// The next line, without its ending. `None` at the end.
    ///
    /// If the stream fails, repeat the call. A line that is not valid text is consumed, so reading
    /// can go on. One that is too long is not: see [`skip_line`](Self::skip_line). After an encoding
    /// has been refused, every call fails.
    #[inline]
    pub fn take_line(&mut self) -> Result<Option<&str>, TextError> {
        if !self.is_plain {
            return self.take_any_line();
        }
        let line = self.line + 1;
        let fail = |kind| TextError { line, kind };
        let Some(bytes) = delimiter::take_through(&mut self.reader, LF)
            .map_err(|e| fail(TextErrorKind::Io(e)))?
        else {
            return Ok(None);
        };
        self.line = line;
        encoding::utf8(delimiter::strip_ending(bytes)).map(Some).map_err(fail)
    }

    /// Passes the next line, however long it is. If the stream fails, the next call of either kind
    /// first passes what is left of the line.
    pub fn skip_line(&mut self) -> Result<(), Error> {
        self.is_plain = false;
        self.skip_any_line().map_err(|kind| match kind {
            TextErrorKind::Io(error) => error,
            kind => Error::caused_by(ErrorKind::InvalidData, self.error(kind)),
        })
    }

    /// How many lines have been consumed, which is the number of the last one.
    pub fn line_number(&self) -> u64 {
        self.line
    }

    /// Gives the reader back, at the start of the next line.
    pub fn into_inner(self) -> R {
        self.reader
    }

    fn error(&self, kind: TextErrorKind) -> TextError {
        TextError { line: self.line + 1, kind }
    }

    #[inline(never)]
    fn take_any_line(&mut self) -> Result<Option<&str>, TextError> {
        let len = self.prepare().and_then(|()| self.measure()).map_err(|kind| self.error(kind))?;
        if len == 0 {
            return Ok(None);
        }
        self.count_line(len);
        let (encoding, bytes) = (self.encoding, self.reader.advance(len));
        let bytes = match self.ending {
            Some(CR) => encoding.strip(bytes, CR),
            _ => encoding.strip(bytes, LF).map(|text| encoding.strip(text, CR).unwrap_or(text)),
        }
        .unwrap_or(bytes);
        let text = match encoding {
            #[cfg(feature = "alloc")]
            Encoding::Utf16(order) => encoding::utf16(bytes, order, &mut self.decoded),
            _ => encoding::utf8(bytes),
        };
        text.map(Some).map_err(|kind| TextError { line: self.line, kind })
    }

    /// Comes to the start of a line that can be read.
    fn prepare(&mut self) -> Result<(), TextErrorKind> {
        if self.skipping {
            self.skip_any_line()?;
        }
        self.decide()?;
        self.encoding.require_readable()
    }

    /// Learns the encoding, and passes its mark.
    fn decide(&mut self) -> Result<(), TextErrorKind> {
        if self.undecided {
            let (encoding, mark) =
                Encoding::sniff(&mut self.reader, self.line == 0).map_err(TextErrorKind::Io)?;
            self.reader.advance(mark);
            (self.encoding, self.undecided) = (encoding, false);
        }
        Ok(())
    }

    /// Notes that the next `len` bytes, which are about to be consumed, complete a line.
    fn count_line(&mut self, len: usize) {
        let is_utf8 = self.encoding == Encoding::Utf8;
        // That may be the first half of a UTF-16 line feed.
        self.undecided =
            is_utf8 && self.line == 0 && !self.skipping && self.reader.window()[..len] == [LF];
        self.is_plain = is_utf8 && !self.undecided && self.ending == Some(LF);
        (self.line, self.searched, self.skipping) = (self.line + 1, 0, false);
    }

    /// Buffers the next line, and returns its length with its ending. Zero is the end of the text.
    fn measure(&mut self) -> Result<usize, TextErrorKind> {
        let (encoding, width) = (self.encoding, self.encoding.width());
        let wanted = [self.ending.unwrap_or(LF), LF];
        let found = delimiter::search(&mut self.reader, &mut self.searched, |window, from| {
            encoding.find(wanted, window, from)
        });
        let window = self.reader.window();
        // The part of a text with no LF in which a CR is certainly not the start of a CRLF.
        let without_lf = match &found {
            Ok(None) => window,
            Err(error) if is_too_long(error) => &window[..window.len().saturating_sub(width)],
            _ => &[],
        };
        if self.ending.is_none() && encoding.find([CR; 2], without_lf, 0).is_some() {
            (self.ending, self.searched) = (Some(CR), 0);
            return self.measure();
        }
        let Some(index) = found.map_err(TextErrorKind::Io)? else { return Ok(window.len()) };
        let len = index + width;
        if encoding.strip(&window[..len], LF).is_some() && self.ending.replace(LF) == Some(CR) {
            if index == 0 && !self.skipping {
                // It belongs to the CR that ended the last line.
                self.reader.advance(len);
            }
            self.searched = 0;
            return Err(TextErrorKind::MixedEndings);
        }
        Ok(len)
    }

    fn skip_any_line(&mut self) -> Result<(), TextErrorKind> {
        self.decide()?;
        let width = self.encoding.width();
        let len = loop {
            let wanted = [self.ending.unwrap_or(CR), LF];
            let window = self.reader.fill(width).map_err(TextErrorKind::Io)?;
            let passed = match self.encoding.find(wanted, window, 0) {
                None if window.len() >= width => window.len() - window.len() % width,
                Some(index @ 1..) => index,
                // The window starts with what may be the ending, or the text has ended.
                _ => match self.measure() {
                    // The buffer has room for nothing but a CR.
                    Err(TextErrorKind::Io(error)) if is_too_long(&error) => width,
                    measured => break measured?,
                },
            };
            self.reader.advance(passed);
            (self.searched, self.skipping) = (0, true);
        };
        if len > 0 || self.skipping {
            self.count_line(len);
            self.reader.advance(len);
        }
        Ok(())
    }
}

fn is_too_long(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::TooLong { .. })
}

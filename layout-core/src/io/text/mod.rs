//! Lines of text, as people save it.

mod encoding;
mod ending;
mod error;
mod sniff;

pub use encoding::TextEncoding;
pub use ending::LineEnding;
pub use error::{TextError, TextErrorKind};

use self::encoding::Encoding;
use self::ending::{CR, LF, Split};
use self::error::is_too_long;
use super::private::delimiter;
use super::{Error, ErrorKind, Reader};

/// Reads lines as `&str`, and counts them.
///
/// It reads UTF-8, with or without a byte-order mark, and given `alloc` also UTF-16 with a mark.
/// Other UTF-16 and UTF-32 are refused by name where their first line shows them.
///
/// Lines end in LF or CRLF. In a text with no LF they end in CR, and to learn that it has none the
/// reader looks as far ahead as its buffer allows.
///
/// If you know better, say so with [`with_encoding`](Self::with_encoding) and
/// [`with_ending`](Self::with_ending).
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
    /// Whether nothing says what the encoding is: neither a mark, nor the caller.
    is_guess: bool,
    /// Whether too little has been read to tell the encoding: nothing, or a lone ending.
    undecided: bool,
    split: Split,
    /// Whether the last unit consumed is a CR, which an LF would belong to.
    follows_cr: bool,
    /// How many bytes of the window are known not to end the line.
    searched: usize,
    /// Whether a `skip_line` has passed part of a line, and then failed.
    skipping: bool,
    /// Whether all that is left to do is to split UTF-8 at LF.
    is_plain: bool,
    /// The last line of a text that is not UTF-8.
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
            is_guess: true,
            undecided: true,
            split: Split::Unknown,
            follows_cr: false,
            searched: 0,
            skipping: false,
            is_plain: false,
            #[cfg(feature = "alloc")]
            decoded: alloc::string::String::new(),
        }
    }

    /// States what ends a line. Each line is then given as soon as its ending has arrived.
    ///
    /// ```
    /// use layout_runtime::io::{LineEnding, SliceReader, TextReader};
    ///
    /// let mut text = TextReader::new(SliceReader::new(b"one\ncell\rtwo\r\n")).with_ending(LineEnding::Cr);
    /// assert_eq!(text.take_line()?, Some("one\ncell"));
    /// assert_eq!(text.take_line()?, Some("two"));
    /// assert_eq!(text.take_line()?, None);
    /// # Ok::<(), layout_runtime::io::TextError>(())
    /// ```
    #[must_use]
    pub fn with_ending(mut self, ending: LineEnding) -> Self {
        (self.split, self.searched, self.is_plain) = (Split::Known(ending), 0, false);
        self
    }

    /// States the encoding of a text that has no byte-order mark. A text that has one is read as
    /// its mark says.
    #[must_use]
    pub fn with_encoding(mut self, encoding: TextEncoding) -> Self {
        if self.is_guess || self.undecided {
            (self.encoding, self.is_guess) = (encoding.into(), false);
            (self.searched, self.is_plain) = (0, false);
        }
        self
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
        let len = match delimiter::measure(&mut self.reader, LF) {
            Ok(Some(len)) => len,
            Ok(None) => return Ok(None),
            Err(error) => return Err(self.error(TextErrorKind::Io(error))),
        };
        self.line += 1;
        let bytes = self.reader.advance(len);
        encoding::utf8(delimiter::strip_ending(bytes))
            .map(Some)
            .map_err(|kind| TextError::new(self.line, kind).judging(bytes, Encoding::Utf8))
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

    /// Gives the reader back, at the start of the next line. If lines were stated to end at CR, the
    /// LF of a CRLF is still to be read.
    pub fn into_inner(self) -> R {
        self.reader
    }

    /// An error in the line that is next.
    #[cold]
    fn error(&self, kind: TextErrorKind) -> TextError {
        TextError::new(self.line + 1, kind).judging(self.reader.window(), self.encoding)
    }

    #[inline(never)]
    fn take_any_line(&mut self) -> Result<Option<&str>, TextError> {
        let len = self.next_readable().map_err(|kind| self.error(kind))?;
        if len == 0 {
            return Ok(None);
        }
        self.count_line(len);
        // In UTF-16 that is taken for UTF-8, the ending's own zero may be the first.
        let zero_follows = self.reader.window().get(len) == Some(&0);
        let (encoding, whole) = (self.encoding, self.reader.advance(len));
        let bytes = self.split.ending().strip(encoding, whole);
        let text = match encoding {
            #[cfg(feature = "alloc")]
            Encoding::Utf16(order) => encoding::utf16(bytes, order, &mut self.decoded),
            #[cfg(feature = "alloc")]
            Encoding::Windows1252 => Ok(encoding::windows_1252(bytes, &mut self.decoded)),
            _ => encoding::utf8(bytes),
        };
        text.map(Some).map_err(|kind| {
            TextError::new(self.line, kind)
                .judging(if zero_follows { &[0] } else { whole }, encoding)
        })
    }

    /// Comes to the start of a line that can be read, and measures it.
    fn next_readable(&mut self) -> Result<usize, TextErrorKind> {
        if self.skipping {
            self.skip_any_line()?;
        }
        self.prepare().map_err(TextErrorKind::Io)?;
        self.encoding.require_readable()?;
        if self.line == 0 && self.is_guess { self.measure_first() } else { self.measure() }
    }

    /// As `measure`, with a second look at a text that was taken for UTF-8.
    fn measure_first(&mut self) -> Result<usize, TextErrorKind> {
        let split = self.split;
        let len = self.measure()?;
        // What was learnt of the endings holds only if this is UTF-8.
        let learnt = core::mem::replace(&mut self.split, split);
        if sniff::is_utf16(&mut self.reader, len).map_err(TextErrorKind::Io)? {
            self.encoding = Encoding::RefusedUtf16;
            return Err(TextErrorKind::Utf16);
        }
        self.split = learnt;
        Ok(len)
    }

    /// Learns the encoding, and passes what comes before a line: a mark, or the end of a CRLF.
    fn prepare(&mut self) -> Result<(), Error> {
        if self.undecided {
            let mark = if self.line == 0 { sniff::take_mark(&mut self.reader)? } else { None };
            if let Some(encoding) = mark {
                (self.encoding, self.is_guess) = (encoding, false);
            } else if self.is_guess {
                self.encoding = sniff::guess(&mut self.reader, self.split.last_bytes())?;
            }
            self.undecided = false;
        }
        if self.follows_cr && matches!(self.split, Split::Known(ending) if ending.ends_at_cr()) {
            let width = self.encoding.width();
            let next = self.reader.fill(width)?.get(..width).unwrap_or_default();
            if self.encoding.strip(next, LF).is_some() {
                self.pass(width);
            }
            self.follows_cr = false;
        }
        Ok(())
    }

    /// Consumes `len` bytes that complete no line.
    fn pass(&mut self, len: usize) {
        self.follows_cr = self.encoding.strip(self.reader.advance(len), CR).is_some();
        self.searched = 0;
    }

    /// Notes that the next `len` bytes, which are about to be consumed, complete a line.
    fn count_line(&mut self, len: usize) {
        let (is_utf8, line) = (self.encoding == Encoding::Utf8, &self.reader.window()[..len]);
        // That may be the first half of an ending in UTF-16.
        let is_bare = matches!(line, [only] if self.split.last_bytes().contains(only));
        self.undecided = is_utf8 && self.line == 0 && !self.skipping && is_bare;
        self.is_plain = is_utf8 && !self.undecided && self.split == Split::Known(LineEnding::Lf);
        self.follows_cr = self.encoding.strip(line, CR).is_some();
        (self.line, self.searched, self.skipping) = (self.line + 1, 0, false);
    }

    /// Buffers the next line, and returns its length with its ending. Zero is the end of the text.
    fn measure(&mut self) -> Result<usize, TextErrorKind> {
        let Split::Known(ending) = self.split else { return self.measure_by_guess() };
        let found = self.search(ending).map_err(TextErrorKind::Io)?;
        Ok(found.map_or(self.reader.window().len(), |index| index + self.encoding.width()))
    }

    fn search(&mut self, ending: LineEnding) -> Result<Option<usize>, Error> {
        delimiter::search(&mut self.reader, &mut self.searched, |window, from| {
            ending.find(self.encoding, window, from, self.follows_cr)
        })
    }

    /// As `measure`, for a text in which no LF has been seen.
    fn measure_by_guess(&mut self) -> Result<usize, TextErrorKind> {
        let (encoding, width) = (self.encoding, self.encoding.width());
        let is_cr = self.split == Split::GuessedCr;
        let found = self.search(if is_cr { LineEnding::Any } else { LineEnding::Lf });
        let window = self.reader.window();
        // The part of a text with no LF in which a CR is certainly not the start of a CRLF.
        let without_lf = match &found {
            Ok(None) => window,
            Err(error) if is_too_long(error) => &window[..window.len().saturating_sub(width)],
            _ => &[],
        };
        if !is_cr && encoding.find([CR; 2], without_lf, 0).is_some() {
            (self.split, self.searched) = (Split::GuessedCr, 0);
            return self.measure_by_guess();
        }
        let Some(index) = found.map_err(TextErrorKind::Io)? else { return Ok(window.len()) };
        let len = index + width;
        if encoding.strip(&window[..len], LF).is_some() {
            self.split = Split::Known(LineEnding::Lf);
            if is_cr {
                // An LF that comes first belongs to the CR that ended the last line.
                self.pass(if index == 0 && !self.skipping { len } else { 0 });
                return Err(TextErrorKind::MixedEndings);
            }
        }
        Ok(len)
    }

    fn skip_any_line(&mut self) -> Result<(), TextErrorKind> {
        self.prepare().map_err(TextErrorKind::Io)?;
        let width = self.encoding.width();
        let len = loop {
            let (ending, is_known) = match self.split {
                Split::Known(ending) => (ending, true),
                _ => (LineEnding::Any, false),
            };
            let window = self.reader.fill(width).map_err(TextErrorKind::Io)?;
            let passed = match ending.find(self.encoding, window, 0, self.follows_cr) {
                None if window.len() >= width => window.len() - window.len() % width,
                Some(index) if is_known => break index + width,
                Some(index @ 1..) => index,
                // The window starts with what may be the ending, or the text has ended.
                _ => match self.measure() {
                    // The buffer has room for nothing but a CR.
                    Err(TextErrorKind::Io(error)) if is_too_long(&error) => width,
                    measured => break measured?,
                },
            };
            self.pass(passed);
            self.skipping = true;
        };
        if len > 0 || self.skipping {
            self.count_line(len);
            self.reader.advance(len);
        }
        Ok(())
    }
}

//! What encoding and decoding fail with.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};
use core::fmt;

use crate::io;

/// A value that could not be read or written: the cause, the field and the byte offset.
#[derive(PartialEq)]
pub struct Error(Storage);

// Boxed where that is possible, so that a `Result` costs the successful path nothing.
#[cfg(feature = "alloc")]
type Storage = Box<Details>;
#[cfg(not(feature = "alloc"))]
type Storage = Details;

#[derive(PartialEq)]
struct Details {
    kind: ErrorKind,
    offset: Option<u64>,
    path: Path,
}

/// Why a value could not be read or written.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input ended early.
    EndOfStream {
        /// At least this many more bytes are needed.
        needed: u64,
    },
    /// The stream failed in some other way.
    Io(io::Error),
    /// The value ended before its slice did.
    TrailingBytes {
        /// How many were left.
        count: usize,
    },
    /// A record does not start with its `magic`.
    BadMagic {
        /// The magic.
        expected: &'static [u8],
        /// Which of its bytes is the first to differ.
        index: usize,
        /// What stood there.
        found: u8,
    },
    /// No variant of an enum has this tag.
    UnknownTag {
        /// The tag found, cast with `as`.
        tag: i128,
    },
    /// An `other` variant holds the tag of a named one, and would be read back as that.
    ReservedTag {
        /// The tag held, cast with `as`.
        tag: i128,
    },
    /// The bits found are no value of the field's type, or are not its `fixed` value.
    InvalidBits {
        /// The bits.
        found: u128,
    },
    /// A value does not fit the bits of its field.
    OutOfRange {
        /// The value.
        value: i128,
        /// The field's width.
        bits: usize,
    },
    /// A string is not UTF-8.
    InvalidUtf8 {
        /// How many of its bytes come before the fault.
        valid: usize,
    },
    /// A `check` does not hold.
    CheckFailed {
        /// The expression.
        check: &'static str,
    },
    /// A field's length is not what its `count` says.
    CountMismatch {
        /// What `count` says.
        count: usize,
        /// The field's length.
        len: usize,
    },
    /// A field is too long for its `prefix`.
    PrefixOverflow {
        /// The field's length.
        len: usize,
    },
    /// An `Option` does not agree with its `when`.
    WhenMismatch {
        /// Whether it is `Some`.
        present: bool,
    },
    /// A count is negative or too large, or arithmetic in an attribute overflowed.
    Overflow,
    /// Records nest beyond [`Limits::with_depth`](super::Limits::with_depth).
    TooDeep {
        /// The limit.
        limit: usize,
    },
    /// A list is longer than [`Limits::with_items`](super::Limits::with_items).
    TooManyItems {
        /// The limit.
        limit: usize,
    },
    /// More items took no bytes than [`Limits::with_empty_items`](super::Limits::with_empty_items).
    TooManyEmptyItems {
        /// The limit.
        limit: usize,
    },
    /// A field borrows, but the input is a stream.
    CannotBorrow,
    /// A reason given by an `Encode` or `Decode` implementation.
    Other(&'static str),
}

impl Error {
    /// An error that has no field or offset yet. The records around it add those.
    #[cold]
    pub fn new(kind: ErrorKind) -> Self {
        #[cfg_attr(
            not(feature = "alloc"),
            expect(clippy::useless_conversion, reason = "boxed only with `alloc`")
        )]
        Self(Details { kind, offset: None, path: Path::default() }.into())
    }

    /// The cause.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.kind
    }

    /// The stream position at which the innermost failing field starts.
    pub fn offset(&self) -> u64 {
        self.0.offset.unwrap_or(0)
    }

    /// The failing field.
    pub fn path(&self) -> &Path {
        &self.0.path
    }

    /// If the input ended early: at least how many more bytes to wait for before trying again.
    pub fn needed(&self) -> Option<u64> {
        match self.0.kind {
            ErrorKind::EndOfStream { needed } => Some(needed),
            _ => None,
        }
    }

    #[cold]
    pub(crate) fn at(mut self, offset: u64) -> Self {
        self.0.offset.get_or_insert(offset);
        self
    }

    #[cold]
    pub(crate) fn within(mut self, segment: Segment) -> Self {
        self.enclose(segment);
        self
    }

    pub(crate) fn enclose(&mut self, segment: Segment) {
        self.0.path.enclose(segment);
    }

    /// Notes that `bytes` more are certain to follow the value that failed.
    #[cold]
    pub(crate) fn followed_by(mut self, bytes: usize) -> Self {
        if let ErrorKind::EndOfStream { needed } = &mut self.0.kind {
            *needed = needed.saturating_add(bytes as u64);
        }
        self
    }
}

impl From<ErrorKind> for Error {
    #[cold]
    fn from(kind: ErrorKind) -> Self {
        Self::new(kind)
    }
}

impl From<io::Error> for Error {
    #[cold]
    fn from(error: io::Error) -> Self {
        Self::new(match error.kind() {
            io::ErrorKind::EndOfStream { needed } => ErrorKind::EndOfStream { needed },
            _ => ErrorKind::Io(error),
        })
    }
}

/// A failure of the stream comes back as it was. Anything else keeps its text, given `alloc`.
impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        let kind = match error.0.kind {
            ErrorKind::Io(error) => return error,
            ErrorKind::EndOfStream { needed } => io::ErrorKind::EndOfStream { needed },
            _ => io::ErrorKind::InvalidData,
        };
        Self::caused_by(kind, error)
    }
}

#[cfg(feature = "std")]
impl From<Error> for std::io::Error {
    fn from(error: Error) -> Self {
        io::Error::from(error).into()
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            &Self::EndOfStream { needed } => io::ErrorKind::EndOfStream { needed }.fmt(f),
            Self::Io(error) => error.fmt(f),
            Self::TrailingBytes { count: 1 } => f.write_str("1 trailing byte"),
            Self::TrailingBytes { count } => write!(f, "{count} trailing bytes"),
            Self::BadMagic { expected, index, found } => {
                write!(
                    f,
                    "bad magic: expected \"{}\", but byte {index} is {found:#04x}",
                    expected.escape_ascii()
                )
            }
            Self::UnknownTag { tag } => write!(f, "unknown tag {tag}"),
            Self::ReservedTag { tag } => {
                write!(f, "the catch-all holds tag {tag}, which another variant has")
            }
            Self::InvalidBits { found } => write!(f, "invalid value {found} ({found:#b})"),
            Self::OutOfRange { value, bits } => {
                write!(f, "{value} does not fit a {bits}-bit field")
            }
            Self::InvalidUtf8 { valid } => {
                write!(f, "invalid UTF-8 after {valid} bytes of the string")
            }
            Self::CheckFailed { check } => write!(f, "check `{check}` failed"),
            Self::CountMismatch { count, len } => {
                write!(f, "the count is {count}, but the length is {len}")
            }
            Self::PrefixOverflow { len } => write!(f, "a length of {len} does not fit the prefix"),
            Self::WhenMismatch { present: true } => {
                f.write_str("`when` is false, but there is a value")
            }
            Self::WhenMismatch { present: false } => {
                f.write_str("`when` is true, but there is no value")
            }
            Self::Overflow => f.write_str("a count or an expression overflows"),
            Self::TooDeep { limit } => write!(f, "records nest deeper than the limit of {limit}"),
            Self::TooManyItems { limit } => write!(f, "more items than the limit of {limit}"),
            Self::TooManyEmptyItems { limit } => {
                write!(f, "more zero-sized items than the limit of {limit}")
            }
            Self::CannotBorrow => f.write_str("a borrowed field can be decoded only from a slice"),
            Self::Other(reason) => f.write_str(reason),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.kind.fmt(f)?;
        if !self.0.path.segments().is_empty() {
            write!(f, ", in `{}`", self.0.path)?;
        }
        self.0.offset.map_or(Ok(()), |offset| write!(f, " at offset {offset}"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { kind, offset, path } = core::borrow::Borrow::borrow(&self.0);
        f.debug_struct("Error")
            .field("kind", kind)
            .field("path", path)
            .field("offset", offset)
            .finish()
    }
}

impl core::error::Error for Error {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match &self.0.kind {
            ErrorKind::Io(error) => error.source(),
            _ => None,
        }
    }
}

/// The way to a field, which displays as `records[2].kind`. Without `alloc`, just the innermost name.
#[derive(Default, PartialEq)]
pub struct Path {
    /// Innermost first.
    #[cfg(feature = "alloc")]
    segments: Vec<Segment>,
    #[cfg(not(feature = "alloc"))]
    segments: Option<Segment>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Segment {
    Field(&'static str),
    Index(usize),
}

impl Path {
    fn enclose(&mut self, segment: Segment) {
        #[cfg(feature = "alloc")]
        self.segments.push(segment);
        #[cfg(not(feature = "alloc"))]
        if let (None, Segment::Field(_)) = (self.segments, segment) {
            self.segments = Some(segment);
        }
    }

    fn segments(&self) -> &[Segment] {
        self.segments.as_slice()
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// How many segments to show at each end of a runaway path.
        const SHOWN: usize = 12;

        let len = self.segments().len();
        for (i, segment) in self.segments().iter().rev().enumerate() {
            match segment {
                _ if i == SHOWN && len > 2 * SHOWN => f.write_str(".(...)")?,
                _ if i > SHOWN && i + SHOWN < len => {}
                Segment::Field(name) if i == 0 => f.write_str(name)?,
                Segment::Field(name) => write!(f, ".{name}")?,
                Segment::Index(index) => write!(f, "[{index}]")?,
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{self}`")
    }
}

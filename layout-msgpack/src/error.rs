//! What reading and writing fail with.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, string::String};
use core::fmt;

use layout_core::io;

/// A message that could not be read or written: the cause and the byte offset.
#[derive(Debug, PartialEq)]
pub struct Error(Storage);

// Boxed where that is possible, so that a `Result` costs the successful path nothing.
#[cfg(feature = "alloc")]
type Storage = Box<Details>;
#[cfg(not(feature = "alloc"))]
type Storage = Details;

#[derive(Debug, PartialEq)]
struct Details {
    kind: ErrorKind,
    offset: Option<u64>,
    /// Whether it was the stack budget that made a message too deep.
    out_of_stack: bool,
    #[cfg(feature = "alloc")]
    message: String,
}

/// Why a message could not be read or written.
#[derive(Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input ended early.
    EndOfStream {
        /// At least this many more bytes are needed.
        needed: u64,
    },
    /// The stream failed in some other way.
    Io(io::Error),
    /// The message ended before its slice did.
    TrailingBytes {
        /// How many were left.
        count: usize,
    },
    /// The byte `0xC1`, which the specification never uses.
    InvalidMarker,
    /// A string is not UTF-8.
    InvalidUtf8,
    /// An extension of type -1 has the wrong length, or too many nanoseconds.
    InvalidTimestamp,
    /// Arrays and maps nest beyond [`Limits::with_depth`](crate::Limits::with_depth), or
    /// beyond what [`Limits::with_stack`](crate::Limits::with_stack) has room for.
    TooDeep {
        /// The limit, or the depth that the stack had room for.
        limit: u32,
    },
    /// An array or a map is longer than [`Limits::with_items`](crate::Limits::with_items).
    TooManyItems {
        /// The length claimed.
        len: u32,
        /// The limit.
        limit: u32,
    },
    /// A string, binary or extension is longer than [`Limits::with_bytes`](crate::Limits::with_bytes).
    TooManyBytes {
        /// The length claimed.
        len: u32,
        /// The limit.
        limit: u32,
    },
    /// A length to be written does not fit the format's 32 bits.
    LengthOverflow,
    /// A serde type refused the data, or cannot be written. `Display` says why, given `alloc`.
    Serde,
}

impl Error {
    /// The cause.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.kind
    }

    /// The stream position at which the failing value starts.
    pub fn offset(&self) -> u64 {
        self.0.offset.unwrap_or(0)
    }

    #[cold]
    #[cfg_attr(not(feature = "alloc"), expect(clippy::useless_conversion))]
    pub(crate) fn new(kind: ErrorKind) -> Self {
        let details = Details {
            kind,
            offset: None,
            out_of_stack: false,
            #[cfg(feature = "alloc")]
            message: String::new(),
        };
        Self(details.into())
    }

    #[cfg(any(feature = "alloc", feature = "serde"))]
    #[cold]
    pub(crate) fn out_of_stack(depth: u32) -> Self {
        let mut error = Self::new(ErrorKind::TooDeep { limit: depth });
        error.0.out_of_stack = true;
        error
    }

    #[cold]
    pub(crate) fn at(mut self, offset: u64) -> Self {
        self.0.offset.get_or_insert(offset);
        self
    }

    #[cfg(feature = "serde")]
    #[cold]
    #[cfg_attr(not(feature = "alloc"), expect(unused_mut, unused_variables))]
    pub(crate) fn serde(message: impl fmt::Display) -> Self {
        let mut error = Self::new(ErrorKind::Serde);
        #[cfg(feature = "alloc")]
        {
            error.0.message = alloc::format!("{message}");
        }
        error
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

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.kind {
            &ErrorKind::EndOfStream { needed } => io::ErrorKind::EndOfStream { needed }.fmt(f),
            ErrorKind::Io(error) => error.fmt(f),
            ErrorKind::TrailingBytes { count: 1 } => f.write_str("1 trailing byte"),
            ErrorKind::TrailingBytes { count } => write!(f, "{count} trailing bytes"),
            ErrorKind::InvalidMarker => f.write_str("the byte 0xc1 starts no value"),
            ErrorKind::InvalidUtf8 => f.write_str("a string is not UTF-8"),
            ErrorKind::InvalidTimestamp => {
                f.write_str("a timestamp has the wrong length, or too many nanoseconds")
            }
            ErrorKind::TooDeep { limit } if self.0.out_of_stack => write!(
                f,
                "arrays and maps nest deeper than the {limit} levels that `Limits::with_stack` has room for"
            ),
            ErrorKind::TooDeep { limit } => {
                write!(f, "arrays and maps nest deeper than the limit of {limit}")
            }
            ErrorKind::TooManyItems { len, limit } => {
                write!(f, "{len} items are more than the limit of {limit}")
            }
            ErrorKind::TooManyBytes { len, limit } => {
                write!(f, "{len} bytes are more than the limit of {limit}")
            }
            ErrorKind::LengthOverflow => f.write_str("a length does not fit 32 bits"),
            // serde quotes unknown names from the input, which must not steer a terminal.
            #[cfg(feature = "alloc")]
            ErrorKind::Serde => self.0.message.chars().try_for_each(|c| {
                if c.is_control() { c.escape_default().fmt(f) } else { c.fmt(f) }
            }),
            #[cfg(not(feature = "alloc"))]
            ErrorKind::Serde => f.write_str("the data does not suit its serde type"),
        }?;
        self.0.offset.map_or(Ok(()), |offset| write!(f, " at offset {offset}"))
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Error {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{}", self.0.kind);
        #[cfg(feature = "alloc")]
        if !self.0.message.is_empty() {
            defmt::write!(f, "({=str:?})", self.0.message.as_str());
        }
        if let Some(offset) = self.0.offset {
            defmt::write!(f, " at offset {=u64}", offset);
        }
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

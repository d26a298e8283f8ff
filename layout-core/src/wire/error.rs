//! What encoding and decoding fail with.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::fmt;

use super::error_kind::ErrorKind;
use super::path::{Path, Segment};
use super::private::Place;
use crate::io;

/// A value that could not be read or written: the cause, the field and the byte offset.
#[derive(PartialEq)]
pub struct Error(Storage);

// Boxed where that is possible, so that a `Result` costs the successful path nothing. Otherwise
// all that builds one is inlined, so that firmware which drops its errors has no code for them.
#[cfg(feature = "alloc")]
type Storage = Box<Details>;
#[cfg(not(feature = "alloc"))]
type Storage = Details;

#[derive(PartialEq)]
struct Details {
    kind: ErrorKind,
    offset: Option<u64>,
    path: Path,
    advice: Option<Advice>,
}

/// What the message says beyond its kind.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Advice {
    /// A `TooDeep` is about the stack, and not the number of levels.
    Stack,
    /// The `TrailingBytes` of a slice may be what its `at` fields point to.
    Offsets,
}

impl Error {
    /// An error that has no field or offset yet. The records around it add those.
    #[cold]
    #[cfg_attr(not(feature = "alloc"), inline(always))]
    pub fn new(kind: ErrorKind) -> Self {
        #[cfg_attr(
            not(feature = "alloc"),
            expect(clippy::useless_conversion, reason = "boxed only with `alloc`")
        )]
        Self(Details { kind, offset: None, path: Path::EMPTY, advice: None }.into())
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
            ErrorKind::EndOfStream { needed: needed @ 1.. }
            | ErrorKind::Unterminated { needed: needed @ 1.. } => Some(needed),
            _ => None,
        }
    }

    #[cold]
    #[cfg_attr(not(feature = "alloc"), inline(always))]
    pub(super) fn end(needed: usize) -> Self {
        Self::new(ErrorKind::EndOfStream { needed: needed as u64 })
    }

    #[cold]
    #[cfg_attr(not(feature = "alloc"), inline(always))]
    pub(super) fn out_of_stack(limit: usize) -> Self {
        Self::new(ErrorKind::TooDeep { limit }).advising(Advice::Stack)
    }

    #[cold]
    #[cfg_attr(not(feature = "alloc"), inline(always))]
    pub(super) fn advising(mut self, advice: Advice) -> Self {
        self.0.advice = Some(advice);
        self
    }

    /// The same place, with another cause.
    #[cold]
    #[cfg_attr(not(feature = "alloc"), inline(always))]
    pub(super) fn because(mut self, kind: ErrorKind) -> Self {
        self.0.kind = kind;
        self
    }

    /// If more input could help, says how much. With zero, it cannot after all.
    #[cold]
    #[cfg_attr(not(feature = "alloc"), inline(always))]
    pub(super) fn needing(mut self, count: u64) -> Self {
        if let ErrorKind::EndOfStream { needed: needed @ 1.. }
        | ErrorKind::Unterminated { needed: needed @ 1.. } = &mut self.0.kind
        {
            *needed = count;
        }
        self
    }

    #[cold]
    #[cfg_attr(not(feature = "alloc"), inline(always))]
    pub(crate) fn at(mut self, offset: u64) -> Self {
        self.0.offset.get_or_insert(offset);
        self
    }

    #[cold]
    #[cfg_attr(not(feature = "alloc"), inline(always))]
    pub(crate) fn within(mut self, segment: Segment) -> Self {
        self.enclose(segment);
        self
    }

    #[cfg_attr(not(feature = "alloc"), inline(always))]
    pub(crate) fn enclose(&mut self, segment: Segment) {
        self.0.path.enclose(segment);
    }

    /// Places a new error within a packed value.
    #[cfg(feature = "packed")]
    #[inline(always)]
    pub(crate) fn in_packed(mut self, trail: layout_describe::packed::Trail) -> Self {
        self.0.path.end_in(trail);
        self
    }

    /// Places the error in the step `index` of a record, which started at `start`.
    #[cold]
    #[cfg_attr(not(feature = "alloc"), inline(always))]
    pub(super) fn in_step(self, places: &[Place], index: usize, start: u64) -> Self {
        let Some(place) = places.get(index) else { return self.at(start) };
        let mut error = self.at(start).followed_by(place.following);
        if let Some(field) = place.field {
            error.enclose(Segment::Field(field));
        }
        if let Some(variant) = place.variant {
            error.enclose(Segment::Field(variant));
        }
        error
    }

    /// Notes that `bytes` more are certain to follow the value that failed.
    #[cold]
    #[cfg_attr(not(feature = "alloc"), inline(always))]
    pub(crate) fn followed_by(mut self, bytes: usize) -> Self {
        if let ErrorKind::EndOfStream { needed: needed @ 1.. }
        | ErrorKind::Unterminated { needed: needed @ 1.. } = &mut self.0.kind
        {
            *needed = needed.saturating_add(bytes as u64);
        }
        self
    }
}

impl From<ErrorKind> for Error {
    #[cold]
    #[cfg_attr(not(feature = "alloc"), inline(always))]
    fn from(kind: ErrorKind) -> Self {
        Self::new(kind)
    }
}

impl From<io::Error> for Error {
    #[cold]
    #[cfg_attr(not(feature = "alloc"), inline(always))]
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
            ErrorKind::EndOfStream { needed } | ErrorKind::Unterminated { needed } => {
                io::ErrorKind::EndOfStream { needed }
            }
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
        match self.0.kind {
            ErrorKind::TooDeep { limit } if self.0.advice == Some(Advice::Stack) => {
                write!(
                    f,
                    "records nest deeper than {limit} bytes of stack can hold (see `Limits::with_stack`)"
                )?;
            }
            ref kind => kind.fmt(f)?,
        }
        if !self.0.path.is_empty() {
            write!(f, ", in `{}`", self.0.path)?;
        }
        self.0.offset.map_or(Ok(()), |offset| write!(f, " at offset {offset}"))?;
        if self.0.advice == Some(Advice::Offsets) {
            f.write_str(": `from_slice` does not count what `at` fields read, so use `SliceReader::new(bytes).decode()`")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { kind, offset, path, .. } = core::borrow::Borrow::borrow(&self.0);
        f.debug_struct("Error")
            .field("kind", kind)
            .field("path", path)
            .field("offset", offset)
            .finish()
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Error {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{}", self.0.kind);
        if !self.0.path.is_empty() {
            defmt::write!(f, ", in `{}`", self.0.path);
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

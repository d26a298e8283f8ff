//! What a stream call can fail with.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::fmt;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// A failed stream call: its [`ErrorKind`], and the back end's own error if there was one.
#[derive(Debug)]
pub struct Error {
    kind: ErrorKind,
    #[cfg(feature = "alloc")]
    cause: Option<Box<dyn core::error::Error + Send + Sync>>,
    /// What an `embedded-io` device called its failure, for the adapters to pass on.
    #[cfg(feature = "embedded-io")]
    pub(super) device_kind: Option<embedded_io::ErrorKind>,
}

// Any crate in a build can turn `alloc` on, so an error must allow no more without a cause than
// with one: to cross `catch_unwind`, but not to be dropped in a `const fn`.
impl UnwindSafe for Error {}
impl RefUnwindSafe for Error {}

impl Drop for Error {
    #[inline(always)]
    fn drop(&mut self) {}
}

/// Why a stream call failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input ended early.
    EndOfStream {
        /// At least this many more bytes were needed. Zero if more input cannot help, because it is
        /// a section from [`limit`](super::Reader::limit) that has ended.
        needed: u64,
    },
    /// More bytes were asked for at once than the buffer can hold.
    BufferTooSmall {
        /// How many were asked for.
        needed: usize,
        /// How many fit.
        capacity: usize,
    },
    /// A delimiter did not come within the limit, or a line does not fit the buffer.
    TooLong {
        /// How many bytes were searched.
        limit: usize,
    },
    /// The output has no room left.
    Full,
    /// A LEB128 number is too large for its type.
    Overflow,
    /// The bytes are no valid value. A record's error converts to this.
    InvalidData,
    /// A seek aimed before the start of the stream or past the end of a slice.
    InvalidSeek,
    /// A `Display` or `Debug` implementation failed.
    Format,
    /// The back end is not ready. Call again later.
    WouldBlock,
    /// The back end was interrupted. Streams retry this themselves.
    Interrupted,
    /// The back end failed, with a status code of its own.
    Code(i32),
    /// The back end failed, for the reason given.
    Other(&'static str),
}

impl Error {
    /// An error of the given kind. A back end can also write `ErrorKind::WouldBlock.into()`.
    #[inline(always)]
    pub const fn new(kind: ErrorKind) -> Self {
        Self {
            kind,
            #[cfg(feature = "alloc")]
            cause: None,
            #[cfg(feature = "embedded-io")]
            device_kind: None,
        }
    }

    /// Wraps a back end's own error, which [`Error::downcast_ref`] gives back.
    #[cfg(feature = "alloc")]
    pub fn custom(cause: impl Into<Box<dyn core::error::Error + Send + Sync>>) -> Self {
        Self {
            kind: ErrorKind::Other("the back end failed"),
            cause: Some(cause.into()),
            #[cfg(feature = "embedded-io")]
            device_kind: None,
        }
    }

    /// Why the call failed.
    #[inline(always)]
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The back end's own error, if it is an `E`. For a `std::io` stream, `E` is `std::io::Error`.
    #[cfg(feature = "alloc")]
    pub fn downcast_ref<E: core::error::Error + 'static>(&self) -> Option<&E> {
        self.cause.as_ref()?.downcast_ref()
    }

    /// An error of the given kind, which shows as `cause` where there is an allocator to keep that.
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    pub fn caused_by(
        kind: ErrorKind,
        cause: impl core::error::Error + Send + Sync + 'static,
    ) -> Self {
        Self {
            kind,
            #[cfg(feature = "alloc")]
            cause: Some(Box::new(cause)),
            #[cfg(feature = "embedded-io")]
            device_kind: None,
        }
    }

    pub(crate) const fn overcount() -> Self {
        Self::new(ErrorKind::Other("the back end reported more bytes than it was offered"))
    }

    #[cold]
    #[cfg_attr(not(feature = "alloc"), inline(always))]
    pub(crate) const fn end(needed: usize) -> Self {
        Self::new(ErrorKind::EndOfStream { needed: needed as u64 })
    }
}

/// Two errors are equal when their kinds are.
impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind
    }
}

impl From<ErrorKind> for Error {
    #[inline(always)]
    fn from(kind: ErrorKind) -> Self {
        Self::new(kind)
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::EndOfStream { needed: 0 } => f.write_str("a value passes the end of its section"),
            Self::EndOfStream { needed: 1 } => {
                f.write_str("end of stream: at least 1 more byte is needed")
            }
            Self::EndOfStream { needed } => {
                write!(f, "end of stream: at least {needed} more bytes are needed")
            }
            Self::BufferTooSmall { needed, capacity } => {
                write!(f, "{needed} bytes are needed at once, but the buffer holds {capacity}")
            }
            Self::TooLong { limit } => write!(f, "too long: no delimiter within {limit} bytes"),
            Self::Full => f.write_str("the output is full"),
            Self::Overflow => f.write_str("a LEB128 number is too large for its type"),
            Self::InvalidData => f.write_str("invalid data"),
            Self::InvalidSeek => f.write_str("cannot seek outside the stream"),
            Self::Format => f.write_str("a value failed to format itself"),
            Self::WouldBlock => f.write_str("the back end would block"),
            Self::Interrupted => f.write_str("the back end was interrupted"),
            Self::Code(code) => write!(f, "the back end failed with code {code}"),
            Self::Other(reason) => f.write_str(reason),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        #[cfg(feature = "alloc")]
        if let Some(cause) = &self.cause {
            return cause.fmt(f);
        }
        self.kind.fmt(f)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Error {
    fn format(&self, f: defmt::Formatter<'_>) {
        #[cfg(feature = "alloc")]
        if let Some(cause) = &self.cause {
            return defmt::write!(f, "{}", defmt::Display2Format(cause));
        }
        defmt::write!(f, "{}", self.kind);
    }
}

impl core::error::Error for Error {
    #[cfg(feature = "alloc")]
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        // `Display` has shown the cause itself.
        self.cause.as_ref()?.source()
    }
}

#[cfg(feature = "std")]
impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        let error = match error.downcast::<Self>() {
            Ok(ours) => return ours,
            Err(error) => error,
        };
        let kind = match error.kind() {
            std::io::ErrorKind::WouldBlock => ErrorKind::WouldBlock,
            std::io::ErrorKind::Interrupted => ErrorKind::Interrupted,
            _ => return Self::custom(error),
        };
        Self::caused_by(kind, error)
    }
}

#[cfg(feature = "std")]
impl From<Error> for std::io::Error {
    fn from(mut error: Error) -> Self {
        use std::io::ErrorKind as Std;

        match error.cause.take().map(|cause| cause.downcast::<Self>()) {
            Some(Ok(original)) => return *original,
            Some(Err(cause)) => error.cause = Some(cause),
            None => {}
        }
        #[cfg(feature = "embedded-io")]
        if let Some(kind) = error.device_kind {
            return Self::new(super::adapters::kinds::to_std(kind), error);
        }
        let kind = match error.kind {
            ErrorKind::EndOfStream { .. } => Std::UnexpectedEof,
            ErrorKind::TooLong { .. } | ErrorKind::Overflow | ErrorKind::InvalidData => {
                Std::InvalidData
            }
            ErrorKind::BufferTooSmall { .. } | ErrorKind::InvalidSeek => Std::InvalidInput,
            ErrorKind::Full => Std::WriteZero,
            ErrorKind::WouldBlock => Std::WouldBlock,
            ErrorKind::Interrupted => Std::Interrupted,
            ErrorKind::Format | ErrorKind::Code(_) | ErrorKind::Other(_) => Std::Other,
        };
        Self::new(kind, error)
    }
}

//! What a frame is, whichever library brings its bytes.

use crate::io::{SliceReader, Writer};
use crate::wire::{Decode, Decoder, Encode, Error, ErrorKind, Limits, NO_ORDER};

#[derive(Clone, Copy, Debug)]
pub(super) struct Framing {
    /// The most bytes that a frame may have.
    pub frame_limit: usize,
    pub limits: Limits,
}

impl Framing {
    pub const fn new(frame_limit: usize) -> Self {
        Self { frame_limit, limits: Limits::new() }
    }

    /// The frame that `bytes` start with, and its length. An error that `needed` more bytes is no
    /// fault yet: the frame can still come whole, within the limit.
    #[inline]
    pub fn decode<'de, T: Decode<'de>>(&self, bytes: &'de [u8]) -> Result<(T, usize), Error> {
        const { require_frame(T::INHERITS_ORDER, T::TAKES_REST) };
        let bytes = &bytes[..bytes.len().min(self.frame_limit)];
        let mut reader = SliceReader::new(bytes);
        let mut decoder = Decoder::borrowing(&mut reader).with_limits(self.limits).with_open_end();
        match decoder.decode_as(NO_ORDER) {
            // What lies at an offset may be yet to come, or belong to the next frame.
            _ if decoder.context.spent.has_jumped() => Err(followed_offset()),
            Ok(value) => match bytes.len() - reader.remaining().len() {
                0 => Err(empty()),
                len => Ok((value, len)),
            },
            Err(error) => Err(self.judge_claim(error, bytes.len())),
        }
    }

    #[cold]
    fn judge_claim(&self, error: Error, arrived: usize) -> Error {
        match error.needed().map(|needed| needed.saturating_add(arrived as u64)) {
            Some(len) if len > self.frame_limit as u64 => self.too_long(len),
            _ if matches!(error.kind(), ErrorKind::OffsetPastEnd { .. }) => followed_offset(),
            _ => error,
        }
    }

    /// Writes a frame to `writer`, which is empty.
    #[inline]
    pub fn encode<T: Encode + ?Sized>(
        &self,
        writer: &mut impl Writer,
        value: &T,
    ) -> Result<(), Error> {
        const { require_frame(T::INHERITS_ORDER, T::TAKES_REST) };
        writer.encode_as(value, NO_ORDER)?;
        match writer.position() {
            0 => Err(empty()),
            len if len > self.frame_limit as u64 => Err(self.too_long(len)),
            _ => Ok(()),
        }
    }

    #[cold]
    fn too_long(&self, len: u64) -> Error {
        ErrorKind::FrameTooLong { len, limit: self.frame_limit }.into()
    }

    /// The error for a frame that is too long by an unknown amount.
    #[cold]
    pub fn beyond_limit(&self) -> Error {
        self.too_long((self.frame_limit as u64).saturating_add(1))
    }
}

/// Whether an encode stopped because its writer had no room left.
pub(super) fn is_full(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Io(cause) if cause.kind() == crate::io::ErrorKind::Full)
}

/// How many bytes must have arrived before a decode that failed on `arrived` is worth another try.
/// `None` if the frame is bad.
pub(super) fn awaited(error: &Error, arrived: usize) -> Option<usize> {
    // `judge_claim` has seen that the sum is within the limit.
    error.needed().map(|needed| arrived + needed as usize)
}

#[cold]
fn empty() -> Error {
    ErrorKind::Other("a value that takes no bytes cannot be a frame").into()
}

#[cold]
fn followed_offset() -> Error {
    ErrorKind::Other("a frame cannot follow an `at`: read it as bytes, and decode those").into()
}

const fn require_frame(inherits_order: bool, takes_rest: bool) {
    assert!(
        !inherits_order,
        "this type has no byte order of its own, so it cannot be a frame: put it in a record with `#[wire(big)]` or `#[wire(little)]`"
    );
    assert!(
        !takes_rest,
        "a type that ends in `rest` cannot be a frame, since nothing says where it ends: give that field a `prefix` or a `byte_prefix`"
    );
}

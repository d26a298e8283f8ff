//! Records: types that are read from a stream and written to one, field after field.
//!
//! [`derive(Encode, Decode)`](macro@crate::Encode) lists the attributes. This module has the two
//! traits, for types that need code of their own, and the error and limits that all records share.

// Inlining is forced only in release builds. In a debug build it would pile every temporary of a
// decode into the frames that recurse.

pub(crate) mod derive;

#[doc(hidden)]
mod arithmetic;
mod decoder;
mod error;
mod impls;
#[doc(hidden)]
mod plan;
#[doc(hidden)]
mod record;
#[doc(hidden)]
mod run;
#[doc(hidden)]
mod sequence;
#[doc(hidden)]
mod tag;
#[doc(hidden)]
mod verdicts;
#[doc(hidden)]
mod with;

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

pub use crate::stack::StackBudget;
pub use decoder::{Decoder, Limits};
pub use error::{Error, ErrorKind, Path};

pub(crate) use error::Segment;

use crate::io::{CountingWriter, Endian, Reader, SliceReader, Writer};

/// What generated records call.
pub(crate) mod private {
    pub use super::arithmetic::*;
    pub use super::plan::*;
    pub use super::record::*;
    pub use super::run::*;
    pub use super::sequence::{DecodeSequence, EncodeSequence, Length, List};
    pub use super::tag::*;
    pub use super::verdicts::*;
    pub use super::with::*;
    pub use super::{Decode, Decoder, Encode, Error, NO_ORDER};
}

/// A value that can be written to a stream. Call it through [`Writer::encode`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be encoded as it stands",
    label = "no wire form",
    note = "a `Vec`, slice or string needs `#[wire(count = ...)]`, `#[wire(prefix = ...)]` or `#[wire(rest)]`, and an `Option` needs `#[wire(when = ...)]`",
    note = "`usize` has no fixed size; a type of your own needs `#[derive(Encode)]` or `#[wire(with = module)]`"
)]
pub trait Encode {
    /// The number of bytes, if it is the same for every value.
    const SIZE: Option<usize> = None;

    /// Whether the bytes depend on the `order` passed in. Such a value cannot be written alone
    /// without stating one.
    const INHERITS_ORDER: bool = false;

    /// Whether every value ends in a `rest` field, so that nothing can follow it.
    #[doc(hidden)]
    const TAKES_REST: bool = false;

    /// Writes the value. `order` is that of the field that holds it.
    fn encode_to(&self, writer: &mut impl Writer, order: Endian) -> Result<(), Error>;

    /// Lets numbers be written in bulk.
    #[doc(hidden)]
    #[inline]
    fn encode_slice(items: &[Self], writer: &mut impl Writer, order: Endian) -> Result<(), Error>
    where
        Self: Sized,
    {
        sequence::encode_each(items, writer, order)
    }
}

/// A value that can be read from a stream, and may borrow from an input that lives for `'de`.
/// Call it through [`Reader::decode`] or [`from_slice`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be decoded as it stands",
    label = "no wire form",
    note = "a `Vec`, slice or string needs `#[wire(count = ...)]`, `#[wire(prefix = ...)]` or `#[wire(rest)]`, and an `Option` needs `#[wire(when = ...)]`",
    note = "`usize` has no fixed size; a type of your own needs `#[derive(Decode)]` or `#[wire(with = module)]`"
)]
pub trait Decode<'de>: Sized {
    /// The number of bytes, if it is the same for every value.
    const SIZE: Option<usize> = None;

    /// Whether the value depends on the `order` passed in. Such a value cannot be read alone
    /// without stating one.
    const INHERITS_ORDER: bool = false;

    /// Whether every value ends in a `rest` field, so that nothing can follow it.
    #[doc(hidden)]
    const TAKES_REST: bool = false;

    /// Reads a value. `order` is that of the field that holds it.
    fn decode_from(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<Self, Error>;

    /// Lets numbers be read in bulk.
    #[doc(hidden)]
    #[inline]
    fn decode_array<const N: usize>(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<[Self; N], Error> {
        sequence::decode_array(decoder, order)
    }

    /// Lets numbers be read in bulk.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    fn decode_vec(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        length: sequence::Length,
        order: Endian,
    ) -> Result<Vec<Self>, Error> {
        sequence::decode_each(decoder, length, order)
    }
}

/// A [`Decode`] type that borrows nothing, and so can be read from any stream.
///
/// For a type that does borrow, rustc says "implementation of `Decode` is not general enough".
pub trait DecodeOwned: for<'de> Decode<'de> {}

impl<T: for<'de> Decode<'de>> DecodeOwned for T {}

/// Reads one value that fills `bytes`, and may borrow from them. Trailing bytes are an error.
#[inline]
pub fn from_slice<'de, T: Decode<'de>>(bytes: &'de [u8]) -> Result<T, Error> {
    let mut reader = SliceReader::new(bytes);
    const { require_own_order(T::INHERITS_ORDER) };
    let value = reader.decode_as(NO_ORDER)?;
    expect_end(&reader).map(|()| value)
}

#[inline]
pub(crate) fn expect_end(reader: &SliceReader<'_>) -> Result<(), Error> {
    match reader.remaining().len() {
        0 => Ok(()),
        count => Err(Error::new(ErrorKind::TrailingBytes { count }).at(reader.position())),
    }
}

/// Writes one value to a new vector.
#[cfg(feature = "alloc")]
pub fn to_vec<T: Encode + ?Sized>(value: &T) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    const { require_own_order(T::INHERITS_ORDER) };
    bytes.encode_as(value, NO_ORDER)?;
    Ok(bytes)
}

/// How many bytes `value` encodes to. Fails where encoding would.
pub fn encoded_len<T: Encode + ?Sized>(value: &T) -> Result<usize, Error> {
    let mut counter = CountingWriter::new();
    counter.encode_as(value, NO_ORDER)?;
    usize::try_from(counter.position()).map_err(|_| ErrorKind::Overflow.into())
}

/// Passed to a value that has been shown not to need an order.
#[doc(hidden)]
pub const NO_ORDER: Endian = Endian::Little;

/// Each public function checks this itself, so that rustc reports the line that calls it.
#[track_caller]
pub(crate) const fn require_own_order(inherits: bool) {
    assert!(
        !inherits,
        "this type has no byte order of its own: use `encode_as` or `decode_as`, and state one"
    );
}

/// Encodes `value`, and takes back what it can if that fails.
#[inline(always)]
pub(crate) fn encode_whole<T: Encode + ?Sized>(
    writer: &mut impl Writer,
    value: &T,
    order: Endian,
) -> Result<(), Error> {
    let start = writer.position();
    run::encode_one(writer, value, order).map_err(|error| {
        writer.retract(usize::try_from(writer.position() - start).unwrap_or(0));
        error.at(start)
    })
}

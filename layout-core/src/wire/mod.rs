//! Records: types that are read from a stream and written to one, field after field.
//!
//! `derive(Encode, Decode)` lists the attributes. This module has the
//! traits, for types that need code of their own, and the error and limits that all records share.

// Inlining is forced only in release builds. In a debug build it would pile every temporary of a
// decode into the frames that recurse. There each `?` and each binding is a copy of the value as well,
// so the functions that every record passes through hand on its `Result` whole.
//
// Without `alloc`, what builds an error is inlined too. A decode is then one function, in which the
// optimiser sees that an error is dropped, and drops the decoder's state and the tables of names with it.
// One call that is left out of line keeps them all. The `flash` benchmark shows when that has happened.

#[doc(hidden)]
pub(crate) mod private;

#[cfg(feature = "wire")]
mod checksum;
mod context;
mod decoder;
mod error;
mod error_kind;
mod excerpt;
#[cfg(feature = "explain")]
mod explain;
#[cfg(any(feature = "tokio", feature = "embedded-io-async"))]
mod frames;
mod limits;
#[cfg(feature = "wire")]
mod list_ref;
mod path;
mod seeking;
mod types;

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

pub use crate::stack::StackBudget;
#[cfg(feature = "wire")]
pub use checksum::Checksum;
pub use decoder::Decoder;
pub use error::Error;
pub use error_kind::ErrorKind;
pub use excerpt::Excerpt;
#[cfg(feature = "explain")]
pub use explain::{Explanation, explain, explain_as};
#[cfg(any(feature = "tokio", feature = "embedded-io-async"))]
pub use frames::*;
#[cfg(feature = "explain")]
pub use layout_describe::explain::{Span, SpanKind};
pub use limits::Limits;
#[cfg(feature = "wire")]
pub use list_ref::{ListIter, ListRef};
pub use path::Path;
pub use seeking::Seeking;

pub(crate) use path::Segment;
pub(crate) use private::encode_whole;

use crate::io::{CountingWriter, Endian, Reader, SliceReader, Writer};
use error::Advice;
use private::{EmptyItems, Ending, Keep, NoArgs, Step};

/// A value that can be written to a stream. Call it through [`Writer::encode`].
#[cfg_attr(
    not(feature = "wire"),
    diagnostic::on_unimplemented(note = "tuples and lists need the feature `wire` of layout-lite")
)]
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

    /// Whether a field within it may not be written as it is held: a `calc`, a `checksum` or a `skip`.
    #[doc(hidden)]
    const __REWRITES: bool = false;

    /// The parts of a derived record.
    #[doc(hidden)]
    const __STEPS: &'static [Step] = &[];

    /// Writes the value. `order` is that of the field that holds it.
    fn encode_to(&self, writer: &mut impl Writer, order: Endian) -> Result<(), Error>;

    /// As `encode_to`, and tells whether this very value has ended in a `rest` field.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __encode(&self, writer: &mut impl Writer, order: Endian) -> Result<Ending, Error> {
        self.encode_to(writer, order).map(|()| Ending::Closed)
    }

    /// Lets numbers be written in bulk.
    #[doc(hidden)]
    #[inline]
    fn __encode_slice(
        items: &[Self],
        writer: &mut impl Writer,
        order: Endian,
        empty: EmptyItems,
    ) -> Result<Ending, Error>
    where
        Self: Sized,
    {
        private::write_items(writer, items, order, empty, &NoArgs)
    }
}

/// A value that can be read from a stream, and may borrow from an input that lives for `'de`.
/// Call it through [`Reader::decode`] or [`from_slice`].
#[cfg_attr(
    not(feature = "wire"),
    diagnostic::on_unimplemented(note = "tuples and lists need the feature `wire` of layout-lite")
)]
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

    /// The parts of a derived record.
    #[doc(hidden)]
    const __STEPS: &'static [Step] = &[];

    /// Reads a value. `order` is that of the field that holds it.
    fn decode_from(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<Self, Error>;

    /// Lets numbers be read in bulk.
    #[doc(hidden)]
    #[inline]
    fn __decode_array<const N: usize>(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<[Self; N], Error> {
        private::read_array(decoder, order, &NoArgs)
    }

    /// Lets numbers be read in bulk.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    #[inline]
    fn __decode_vec(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        length: private::Length,
        order: Endian,
    ) -> Result<Vec<Self>, Error> {
        private::read_vec(decoder, length, order)
    }

    /// Lets a large value be read in parts.
    #[doc(hidden)]
    #[inline]
    fn __decode_kept<K: Keep>(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<K::Kept<Self>, Error> {
        K::whole(decoder, |decoder| Self::decode_from(decoder, order))
    }
}

/// A value that is written with arguments from its holder, which are a tuple. A record that declares
/// `args(...)` has this in place of [`Encode`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be encoded with these arguments",
    note = "`args(...)` on a field must match the `args(...)` of its type, and `tag = ...` needs an enum with that kind of tag"
)]
pub trait EncodeWith<Args> {
    /// Whether the bytes depend on the `order` passed in.
    const NEEDS_ORDER: bool = false;

    #[doc(hidden)]
    const __SIZE: Option<usize> = None;

    #[doc(hidden)]
    const __REWRITES: bool = false;

    #[doc(hidden)]
    const __STEPS: &'static [Step] = &[];

    /// Writes the value. `order` is that of the field that holds it.
    fn encode_with(&self, writer: &mut impl Writer, order: Endian, args: Args)
    -> Result<(), Error>;

    /// As `encode_with`, and tells whether this very value has ended in a `rest` field.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __encode_with(
        &self,
        writer: &mut impl Writer,
        order: Endian,
        args: Args,
    ) -> Result<Ending, Error> {
        self.encode_with(writer, order, args).map(|()| Ending::Closed)
    }
}

/// A value that is read with arguments from its holder, which are a tuple. A record that declares
/// `args(...)` has this in place of [`Decode`]. Call it through [`Decoder::decode_with`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be decoded with these arguments",
    note = "`args(...)` on a field must match the `args(...)` of its type, and `tag = ...` needs an enum with that kind of tag"
)]
pub trait DecodeWith<'de, Args>: Sized {
    /// Whether the value depends on the `order` passed in.
    const NEEDS_ORDER: bool = false;

    #[doc(hidden)]
    const __SIZE: Option<usize> = None;

    #[doc(hidden)]
    const __STEPS: &'static [Step] = &[];

    /// Reads a value. `order` is that of the field that holds it.
    fn decode_with(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
        args: Args,
    ) -> Result<Self, Error>;

    /// Lets a large value be read in parts.
    #[doc(hidden)]
    #[inline]
    fn __decode_with_kept<K: Keep>(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
        args: Args,
    ) -> Result<K::Kept<Self>, Error> {
        K::whole(decoder, |decoder| Self::decode_with(decoder, order, args))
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
    let mut decoder = Decoder::borrowing(&mut reader);
    let result = decoder.decode_as(NO_ORDER);
    if result.is_ok() {
        let has_jumped = decoder.context.spent.has_jumped();
        expect_end(&reader)
            .map_err(|error| if has_jumped { error.advising(Advice::Offsets) } else { error })?;
    }
    result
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
    match private::write_one(&mut bytes, value, NO_ORDER) {
        Ok(_) => Ok(bytes),
        Err(error) => Err(error.at(0)),
    }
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

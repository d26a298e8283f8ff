//! The tags of an enum, in the stream or from its holder.

use super::integers::{Integer, convert};
use super::sums::excerpt;
use crate::io::{Endian, Leb128, Reader, Writer};
use crate::wire::{Decode, Decoder, Encode, Error, ErrorKind, Excerpt};

/// The arguments of an enum: where its tag is, and its own `args`.
#[derive(Clone)]
pub struct Tagged<S, A>(pub S, pub A);

/// The tag is the first thing in the enum's bytes.
#[derive(Clone)]
pub struct InStream;

/// The value of a field's `tag` option.
#[derive(Clone)]
pub struct Given<T>(pub T);

#[diagnostic::on_unimplemented(
    message = "this cannot be the tag of an enum whose tag is a `{T}`",
    label = "an integer tag takes any integer, and a tag of bytes takes an array as long"
)]
pub trait TagSource<T> {
    const IS_IN_STREAM: bool = false;

    /// The tag, unless it is in the stream.
    fn given(self) -> Result<Option<T>, Error>;
}

impl<T> TagSource<T> for InStream {
    const IS_IN_STREAM: bool = true;

    #[inline(always)]
    fn given(self) -> Result<Option<T>, Error> {
        Ok(None)
    }
}

#[diagnostic::do_not_recommend]
impl<T> TagSource<T> for Option<T> {
    #[inline(always)]
    fn given(self) -> Result<Self, Error> {
        Ok(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Integer, I: Integer> TagSource<T> for Given<I> {
    #[inline(always)]
    fn given(self) -> Result<Option<T>, Error> {
        match self.0.widen() {
            Some(tag) if T::narrow(tag).is_none() => Err(ErrorKind::UnknownTag { tag }.into()),
            _ => convert(self.0).map(Some),
        }
    }
}

impl<const N: usize> TagSource<[u8; N]> for Given<[u8; N]> {
    #[inline(always)]
    fn given(self) -> Result<Option<[u8; N]>, Error> {
        Ok(Some(self.0))
    }
}

impl<const N: usize> TagSource<[u8; N]> for Given<&[u8; N]> {
    #[inline(always)]
    fn given(self) -> Result<Option<[u8; N]>, Error> {
        Ok(Some(*self.0))
    }
}

/// What `tag_of!` asks.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no tag",
    label = "`tag_of!` needs an enum that derives `Encode`"
)]
pub trait HasTag {
    type Tag;

    fn tag_of(this: &Self) -> Self::Tag;
}

impl<T: HasTag> HasTag for &T {
    type Tag = T::Tag;

    fn tag_of(this: &Self) -> T::Tag {
        T::tag_of(this)
    }
}

#[cfg(feature = "alloc")]
impl<T: HasTag> HasTag for alloc::boxed::Box<T> {
    type Tag = T::Tag;

    fn tag_of(this: &Self) -> T::Tag {
        T::tag_of(this)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_tag<'de, T: Decode<'de>>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    source: impl TagSource<T>,
    order: Endian,
) -> Result<T, Error> {
    match source.given() {
        Ok(None) => T::decode_from(decoder, order),
        Ok(Some(tag)) => Ok(tag),
        Err(error) => Err(error),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_varint_tag<T: Leb128>(
    decoder: &mut Decoder<'_, '_, impl Reader>,
    source: impl TagSource<T>,
    _: Endian,
) -> Result<T, Error> {
    source.given()?.map_or_else(|| crate::wire::private::read_varint(decoder), Ok)
}

/// Writes a variant's `tag`, or checks it against the one that its holder has written.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_tag<T: PartialEq + Encode>(
    writer: &mut impl Writer,
    source: impl TagSource<T>,
    tag: T,
    order: Endian,
) -> Result<(), Error> {
    match source.given() {
        Ok(None) => tag.encode_to(writer, order),
        Ok(Some(given)) if given == tag => Ok(()),
        Ok(Some(given)) => {
            Err(ErrorKind::TagMismatch { given: excerpt(&given), tag: excerpt(&tag) }.into())
        }
        Err(error) => Err(error),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_varint_tag<T: PartialEq + Encode + Leb128>(
    writer: &mut impl Writer,
    source: impl TagSource<T>,
    tag: T,
    order: Endian,
) -> Result<(), Error> {
    match source.given()? {
        None => Ok(writer.write_leb128(tag)?),
        given => write_tag(writer, given, tag, order),
    }
}

#[cold]
#[cfg_attr(not(feature = "alloc"), inline(always))]
pub fn unknown_tag(tag: i128) -> Error {
    ErrorKind::UnknownTag { tag }.into()
}

#[cold]
#[cfg_attr(not(feature = "alloc"), inline(always))]
pub fn unknown_byte_tag(tag: &[u8]) -> Error {
    ErrorKind::UnknownByteTag { tag: Excerpt::new(tag) }.into()
}

#[cold]
#[cfg_attr(not(feature = "alloc"), inline(always))]
pub fn reserved_tag(tag: i128) -> Error {
    ErrorKind::ReservedTag { tag }.into()
}

#[cold]
#[cfg_attr(not(feature = "alloc"), inline(always))]
pub fn reserved_byte_tag(tag: &[u8]) -> Error {
    ErrorKind::ReservedByteTag { tag: Excerpt::new(tag) }.into()
}

#[cold]
#[cfg_attr(not(feature = "alloc"), inline(always))]
pub fn foreign_tag(tag: &impl Encode) -> Error {
    ErrorKind::ForeignTag { tag: excerpt(tag) }.into()
}

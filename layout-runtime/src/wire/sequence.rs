//! Lists and strings: fields whose length is a `count`, a `prefix` or the `rest`.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, boxed::Box, string::String, vec::Vec};

use super::error::Segment;
use super::run::encode_one;
use super::{Decode, Decoder, Encode, Error, ErrorKind};
use crate::io::{Endian, Reader, Writer};

/// How long a list is.
#[derive(Clone, Copy)]
pub enum Length {
    Count(usize),
    /// To the end of the input.
    Rest,
}

/// A list, whether or not its items have a wire form.
pub trait List {}

impl<T> List for &[T] {}
#[cfg(feature = "alloc")]
impl<T> List for Vec<T> {}
#[cfg(feature = "alloc")]
impl<T> List for Box<[T]> {}
#[cfg(feature = "alloc")]
impl<T: Clone> List for Cow<'_, [T]> {}

/// A list or string that can be written.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list or string that can be encoded",
    label = "`count`, `prefix` and `rest` need one",
    note = "use `Vec<T>`, `&[T]`, `String`, `&str`, or a `Box` or `Cow` of a slice or `str`, where `T` derives `Encode`"
)]
pub trait EncodeSequence {
    const INHERITS_ORDER: bool = <Self::Item as Encode>::INHERITS_ORDER;
    const ITEM_TAKES_REST: bool = <Self::Item as Encode>::TAKES_REST;
    type Item: Encode;

    fn items(&self) -> &[Self::Item];

    #[inline]
    fn encode_items(&self, writer: &mut impl Writer, order: Endian) -> Result<(), Error> {
        Encode::encode_slice(self.items(), writer, order)
    }
}

/// A list or string that can be read.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list or string that can be decoded",
    label = "`count`, `prefix` and `rest` need one",
    note = "use `Vec<T>`, `&[u8]`, `String`, `&str`, or a `Box` or `Cow` of a slice or `str`, where `T` derives `Decode`"
)]
pub trait DecodeSequence<'de>: Sized {
    const INHERITS_ORDER: bool = false;
    const ITEM_TAKES_REST: bool = false;

    fn decode_items(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        length: Length,
        order: Endian,
    ) -> Result<Self, Error>;
}

macro_rules! encode_sequences {
    ($($(#[$cfg:meta])? [$($generics:tt)*] $ty:ty => $item:ty;)*) => {$(
        $(#[$cfg])?
        impl<$($generics)*> EncodeSequence for $ty {
            type Item = $item;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn items(&self) -> &[$item] {
                self[..].as_ref()
            }
        }
    )*};
}

encode_sequences! {
    [T: Encode] &[T] => T;
    [] &str => u8;
    #[cfg(feature = "alloc")] [T: Encode] Vec<T> => T;
    #[cfg(feature = "alloc")] [T: Encode] Box<[T]> => T;
    #[cfg(feature = "alloc")] [T: Encode + Clone] Cow<'_, [T]> => T;
    #[cfg(feature = "alloc")] [] String => u8;
    #[cfg(feature = "alloc")] [] Box<str> => u8;
    #[cfg(feature = "alloc")] [] Cow<'_, str> => u8;
}

impl<'de: 'a, 'a> DecodeSequence<'de> for &'a [u8] {
    #[inline]
    fn decode_items(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        length: Length,
        _: Endian,
    ) -> Result<Self, Error> {
        let len = match length {
            Length::Count(count) => count,
            Length::Rest => decoder.reader.window().len(),
        };
        decoder.allow_items(len)?;
        decoder.take_borrowed(len)
    }
}

impl<'de: 'a, 'a> DecodeSequence<'de> for &'a str {
    #[inline]
    fn decode_items(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        length: Length,
        order: Endian,
    ) -> Result<Self, Error> {
        core::str::from_utf8(<&[u8]>::decode_items(decoder, length, order)?).map_err(invalid_utf8)
    }
}

fn invalid_utf8(error: core::str::Utf8Error) -> Error {
    ErrorKind::InvalidUtf8 { valid: error.valid_up_to() }.into()
}

#[cfg(feature = "alloc")]
macro_rules! decode_sequences {
    ($([$($generics:tt)*] $ty:ty, $item:ty: |$decoder:ident, $length:ident, $order:ident| $body:expr;)*) => {$(
        impl<$($generics)*> DecodeSequence<'de> for $ty {
            const INHERITS_ORDER: bool = <$item as Decode<'de>>::INHERITS_ORDER;
            const ITEM_TAKES_REST: bool = <$item as Decode<'de>>::TAKES_REST;

            #[inline]
            fn decode_items(
                $decoder: &mut Decoder<'de, '_, impl Reader>,
                $length: Length,
                $order: Endian,
            ) -> Result<Self, Error> {
                $body
            }
        }
    )*};
}

#[cfg(feature = "alloc")]
decode_sequences! {
    ['de, T: Decode<'de>] Vec<T>, T: |decoder, length, order| T::decode_vec(decoder, length, order);
    ['de, T: Decode<'de>] Box<[T]>, T: |decoder, length, order| T::decode_vec(decoder, length, order).map(Self::from);
    ['de] String, u8: |decoder, length, order| {
        Self::from_utf8(u8::decode_vec(decoder, length, order)?).map_err(|error| invalid_utf8(error.utf8_error()))
    };
    ['de] Box<str>, u8: |decoder, length, order| String::decode_items(decoder, length, order).map(Self::from);
    ['de: 'a, 'a] Cow<'a, [u8]>, u8: |decoder, length, order| decode_cow(decoder, length, order);
    ['de: 'a, 'a] Cow<'a, str>, u8: |decoder, length, order| decode_cow(decoder, length, order);
}

#[cfg(feature = "alloc")]
fn decode_cow<'de, 'a, T>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    length: Length,
    order: Endian,
) -> Result<Cow<'a, T>, Error>
where
    T: alloc::borrow::ToOwned<Owned: DecodeSequence<'de>> + ?Sized,
    &'a T: DecodeSequence<'de>,
{
    if decoder.can_borrow() {
        DecodeSequence::decode_items(decoder, length, order).map(Cow::Borrowed)
    } else {
        DecodeSequence::decode_items(decoder, length, order).map(Cow::Owned)
    }
}

pub(super) fn encode_each<T: Encode>(
    items: &[T],
    writer: &mut impl Writer,
    order: Endian,
) -> Result<(), Error> {
    for (index, item) in items.iter().enumerate() {
        let start = writer.position();
        encode_one(writer, item, order)
            .map_err(|error| error.at(start).within(Segment::Index(index)))?;
    }
    Ok(())
}

/// Reads item `index`, which `following` more are known to come after.
#[cfg_attr(not(debug_assertions), inline(always))]
fn decode_item<'de, T: Decode<'de>>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    order: Endian,
    index: usize,
    following: usize,
) -> Result<T, Error> {
    decoder.decode_as(order).map_err(|error| {
        error
            .within(Segment::Index(index))
            .followed_by(following.saturating_mul(T::SIZE.unwrap_or(0)))
    })
}

#[inline]
pub(super) fn decode_array<'de, T: Decode<'de>, const N: usize>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    order: Endian,
) -> Result<[T; N], Error> {
    let mut items = [const { None }; N];
    for (index, item) in items.iter_mut().enumerate() {
        *item = Some(decode_item(decoder, order, index, N - index - 1)?);
    }
    Ok(items.map(|item| item.expect("the loop has filled every item")))
}

/// Refuses a count that is over the limit, or whose bytes no memory could hold.
#[cfg(feature = "alloc")]
fn admit(decoder: &Decoder<'_, '_, impl Reader>, count: usize, size: usize) -> Result<(), Error> {
    count
        .checked_mul(size.max(1))
        .filter(|&bytes| isize::try_from(bytes).is_ok())
        .ok_or(ErrorKind::Overflow)?;
    decoder.allow_items(count)
}

#[cfg(feature = "alloc")]
pub(super) fn decode_each<'de, T: Decode<'de>>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    length: Length,
    order: Endian,
) -> Result<Vec<T>, Error> {
    let mut items = Vec::new();
    if let Length::Count(count) = length {
        admit(decoder, count, T::SIZE.unwrap_or(0))?;
        // Items of variable size may hold lists too, and each level would count the same bytes.
        if let Some(size @ 1..) = T::SIZE {
            items
                .reserve_exact(count.min(decoder.reader.window().len() / size.max(size_of::<T>())));
        }
    }
    loop {
        let following = match length {
            Length::Count(count) if items.len() == count => return Ok(items),
            Length::Count(count) => count - items.len() - 1,
            Length::Rest if decoder.reader.at_end()? => return Ok(items),
            Length::Rest => decoder.allow_items(items.len() + 1).map(|()| 0)?,
        };
        let start = decoder.reader.position();
        items.push(decode_item(decoder, order, items.len(), following)?);
        if decoder.reader.position() == start {
            decoder.allow_empty_item()?;
        }
    }
}

/// Reads numbers a window at a time, so that the vector grows only as they arrive.
#[cfg(feature = "alloc")]
pub(super) fn decode_numbers<'de, T: crate::io::Number + Decode<'de>>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    length: Length,
    order: Endian,
) -> Result<Vec<T>, Error> {
    if let Length::Count(count) = length {
        admit(decoder, count, size_of::<T>())?;
    }
    let mut items = Vec::new();
    loop {
        let wanted = match length {
            Length::Count(count) if items.len() == count => return Ok(items),
            Length::Count(count) => count - items.len(),
            Length::Rest if decoder.reader.at_end()? => return Ok(items),
            Length::Rest => usize::MAX,
        };
        let arrived = wanted.min(decoder.reader.window().len() / size_of::<T>());
        decoder.allow_items(items.len() + arrived.max(1))?;
        if arrived > 0 {
            let bytes = decoder.reader.advance(arrived * size_of::<T>());
            items.extend(bytes.chunks_exact(size_of::<T>()).map(|bytes| T::load(bytes, order)));
        } else {
            let following = if let Length::Count(_) = length { wanted - 1 } else { 0 };
            items.push(decode_item(decoder, order, items.len(), following)?);
        }
    }
}

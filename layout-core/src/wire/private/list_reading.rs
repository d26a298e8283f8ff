//! Reads lists and strings, however they end.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::mem::needs_drop;

use super::args::{NoArgs, Reads};
use super::items::{Counted, Items, Length, Padded, ThroughLast, Until, read_item};
use super::parts::skip_at_most;
#[cfg(feature = "alloc")]
use super::{Keep, OnHeap, OnStack};
use crate::io::{Endian, Reader};
use crate::wire::context::End;
#[cfg(feature = "alloc")]
use crate::wire::{Decode, Segment};
use crate::wire::{Decoder, Error, ErrorKind};

/// The length of a `rest` field.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn rest(decoder: &Decoder<'_, '_, impl Reader>) -> Result<Length, Error> {
    if decoder.context.end == End::Open {
        Err(ErrorKind::RestWithoutEnd.into())
    } else {
        Ok(Length::Rest)
    }
}

/// A list or string that can be read by its length.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list or string that can be decoded",
    label = "`count`, `prefix` and `rest` need one",
    note = "use `Vec<T>`, `&[u8]`, `String`, `&str`, or a `Box` or `Cow` of a slice or `str`, where `T` derives `Decode`"
)]
#[cfg_attr(
    not(feature = "alloc"),
    diagnostic::on_unimplemented(
        note = "the owned ones need the feature `alloc`; `ListRef<T>` does not"
    )
)]
pub trait DecodeSequence<'de>: Collect<'de, NoArgs> {
    const INHERITS_ORDER: bool = false;
    const ITEM_TAKES_REST: bool = false;
    const IS_TEXT: bool = false;

    /// Reads all that is left. A string is trimmed of the `fill` that ends it.
    #[inline]
    fn decode_rest(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
        _fill: u8,
    ) -> Result<Self, Error> {
        Self::decode_items(decoder, Length::Rest, order)
    }

    fn decode_items(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        length: Length,
        order: Endian,
    ) -> Result<Self, Error>;
}

/// A list or string that can be built item by item, where `How` reads each.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list or string that can be decoded",
    note = "use `Vec<T>`, `&[u8]`, `String`, `&str`, or a `Box` or `Cow` of a slice or `str`"
)]
pub trait Collect<'de, How>: Sized {
    type Item;

    /// Takes all of `items`, which are the bytes from the present position on.
    fn collect<R: Reader>(
        decoder: &mut Decoder<'de, '_, R>,
        order: Endian,
        items: impl Items<'de, Self::Item>,
    ) -> Result<Self, Error>;
}

/// Reads a list whose items need no arguments.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_list<'de, L: DecodeSequence<'de>>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    length: Length,
    order: Endian,
) -> Result<L, Error> {
    L::decode_items(decoder, length, order)
}

/// Reads a list item by item.
#[inline]
pub fn read_items<'de, L: Collect<'de, H>, H: Reads<'de, L::Item>>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    length: Length,
    order: Endian,
    how: &H,
) -> Result<L, Error> {
    let items = Counted::new(decoder, length, order, how)?;
    L::collect(decoder, order, items)
}

/// Reads a list that ends at `terminator`. One that `fills_part` may end with its `bytes` instead, and
/// all that is left of those is passed.
#[inline]
pub fn read_until<'de, L: Collect<'de, H, Item: PartialEq>, H: Reads<'de, L::Item>>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    terminator: L::Item,
    fills_part: bool,
    order: Endian,
    how: &H,
) -> Result<L, Error> {
    let list =
        L::collect(decoder, order, &mut Until { how, order, terminator, fills_part, index: 0 })?;
    if fills_part {
        skip_at_most(decoder, usize::MAX)?;
    }
    Ok(list)
}

/// Reads a list whose final item `is_last`.
#[inline]
pub fn read_through_last<'de, L: Collect<'de, H>, H: Reads<'de, L::Item>>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    order: Endian,
    how: &H,
    is_last: impl Fn(&L::Item) -> Result<bool, Error>,
) -> Result<L, Error> {
    let items = Counted::new(decoder, Length::Rest, order, how)?;
    L::collect(decoder, order, ThroughLast { items, is_last, has_ended: false })
}

/// Reads text or bytes up to the end of the input, less the `fill` bytes that end it.
#[inline]
pub fn read_padded<'de, L: Collect<'de, NoArgs, Item = u8>>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    fill: u8,
) -> Result<L, Error> {
    L::collect(decoder, crate::wire::NO_ORDER, Padded { fill, held: 0, len: 0 })
}

#[inline]
pub(in crate::wire) fn read_array<'de, T, H: Reads<'de, T>, const N: usize>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    order: Endian,
    how: &H,
) -> Result<[T; N], Error> {
    let mut read = |index: usize| {
        let following = (N - index - 1) * H::SIZE.unwrap_or(1);
        read_item(decoder, index, following, |decoder| how.read(decoder, order))
    };
    if const { !needs_drop::<T>() } {
        let mut items = crate::items::Items::EMPTY;
        while let Some(index) = items.vacancy() {
            items.push(read(index)?);
        }
        return Ok(items.finish());
    }
    let mut items = [const { None }; N];
    for (index, item) in items.iter_mut().enumerate() {
        *item = Some(read(index)?);
    }
    Ok(items.map(|item| item.expect("the loop has filled every item")))
}

#[cfg(feature = "alloc")]
#[inline]
pub(in crate::wire) fn read_vec<'de, T: Decode<'de>>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    length: Length,
    order: Endian,
) -> Result<Vec<T>, Error> {
    let (mut counted, mut items) =
        (Counted::new::<T>(decoder, length, order, &NoArgs)?, Vec::new());
    // Items of variable size may hold lists too, and each level would count the same bytes.
    if let (Length::Count(count) | Length::Array(count), Some(size @ 1..)) = (length, T::SIZE) {
        items.reserve_exact(count.min(decoder.reader.window().len() / size.max(size_of::<T>())));
    }
    if const { OnHeap::suits::<T>() } {
        return gather(decoder, items, counted);
    }
    // An `Option` around each item would cost a copy of it.
    while counted.has_next(decoder)? {
        items.push(counted.read::<OnStack, T>(decoder)?);
    }
    Ok(items)
}

/// Adds all of `items` to `list`.
#[cfg(feature = "alloc")]
#[inline]
pub(in crate::wire) fn gather<'de, T>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    list: Vec<T>,
    items: impl Items<'de, T>,
) -> Result<Vec<T>, Error> {
    #[inline]
    fn kept<'de, K: Keep, T>(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        mut list: Vec<T>,
        mut items: impl Items<'de, T>,
    ) -> Result<Vec<T>, Error> {
        while let Some(item) = items.next::<K>(decoder)? {
            K::push(&mut list, item);
        }
        Ok(list)
    }

    if const { OnHeap::suits::<T>() } {
        kept::<OnHeap, T>(decoder, list, items)
    } else {
        kept::<OnStack, T>(decoder, list, items)
    }
}

/// Reads numbers a window at a time, so that the vector grows only as they arrive.
#[cfg(feature = "alloc")]
pub(in crate::wire) fn read_numbers<'de, T: crate::io::Number + Decode<'de>>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    length: Length,
    order: Endian,
) -> Result<Vec<T>, Error> {
    let (mut counted, mut items) =
        (Counted::new::<T>(decoder, length, order, &NoArgs)?, Vec::new());
    loop {
        let is_singly = size_of::<T>() > 1 && decoder.is_observed();
        let arrived = if is_singly { 0 } else { decoder.reader.window().len() / size_of::<T>() };
        let arrived = match length {
            Length::Count(count) | Length::Array(count) => arrived.min(count - items.len()),
            Length::Rest => decoder.allow_items(items.len() + arrived).map(|()| arrived)?,
        };
        let bytes = decoder.reader.advance(arrived * size_of::<T>());
        if const { size_of::<T>() == 1 } {
            items.extend_from_slice(bytemuck::cast_slice(bytes));
        } else {
            items.extend(bytes.chunks_exact(size_of::<T>()).map(|bytes| T::load(bytes, order)));
        }
        counted.index = items.len();
        match counted.next::<OnStack>(decoder)? {
            Some(item) => items.push(item),
            None => return Ok(items),
        }
    }
}

/// As [`read_numbers`], with one copy for bytes that have all arrived.
#[cfg(feature = "alloc")]
#[inline]
pub(in crate::wire) fn read_bytes<R: Reader>(
    decoder: &mut Decoder<'_, '_, R>,
    length: Length,
) -> Result<Vec<u8>, Error> {
    let arrived = decoder.reader.window().len();
    match length {
        Length::Count(count) if count <= arrived && count <= decoder.context.limits.items => {
            Ok(decoder.reader.advance(count).to_vec())
        }
        // The error of the general path. Not lending the decoder to that lets it stay in registers.
        Length::Count(count) if const { R::IN_MEMORY && !R::IS_OBSERVED } => {
            Counted::new::<u8>(decoder, length, crate::wire::NO_ORDER, &NoArgs)?;
            let error = Error::from(decoder.reader.ended(count - arrived));
            Err(error
                .at(decoder.reader.position() + arrived as u64)
                .within(Segment::Index(arrived)))
        }
        _ => read_numbers(decoder, length, crate::wire::NO_ORDER),
    }
}

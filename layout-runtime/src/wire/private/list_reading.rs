//! Reads lists and strings, however they end.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::args::{NoArgs, Reads};
use super::parts::skip_at_most;
use super::report;
use crate::io::{Endian, Reader};
#[cfg(feature = "alloc")]
use crate::wire::Decode;
use crate::wire::decoder::End;
use crate::wire::{Decoder, Error, ErrorKind, Segment};

/// How long a list is.
#[derive(Clone, Copy)]
pub enum Length {
    Count(usize),
    /// A count that is the program's own, and so meets no limit.
    Array(usize),
    /// To the end of the input.
    Rest,
}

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
pub trait DecodeSequence<'de>: Collect<'de, NoArgs> {
    const INHERITS_ORDER: bool = false;
    const ITEM_TAKES_REST: bool = false;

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

    /// Calls `next` until that gives `None`. The items are the bytes from the present position on,
    /// but `next` may read ahead of the one that it gives.
    fn collect<'r, R: Reader>(
        decoder: &mut Decoder<'de, 'r, R>,
        order: Endian,
        next: impl FnMut(&mut Decoder<'de, 'r, R>) -> Result<Option<Self::Item>, Error>,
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

/// Reads item `index`, which `following` more bytes are known to come after. Every item that is not
/// read in bulk passes through here.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::wire) fn read_item<'de, 'r, R: Reader, T>(
    decoder: &mut Decoder<'de, 'r, R>,
    index: usize,
    following: usize,
    read: impl FnOnce(&mut Decoder<'de, 'r, R>) -> Result<T, Error>,
) -> Result<T, Error> {
    report!(decoder, Item(index));
    let result = read(decoder);
    report!(decoder, End { is_ok: result.is_ok() });
    if let Err(error) = result {
        return Err(error.within(Segment::Index(index)).followed_by(following));
    }
    result
}

/// Counts the items of one list against its length and the limits.
pub(in crate::wire) struct Counter {
    length: Length,
    /// The size of each item, or zero if that varies.
    size: usize,
    index: usize,
}

impl Counter {
    /// Refuses a count that is over the limit, or whose bytes no memory could hold.
    #[inline]
    pub fn new(
        decoder: &Decoder<'_, '_, impl Reader>,
        length: Length,
        size: Option<usize>,
    ) -> Result<Self, Error> {
        let size = size.unwrap_or(0);
        if let Length::Count(count) = length {
            if count > isize::MAX as usize / size.max(1) {
                return Err(ErrorKind::Overflow.into());
            }
            decoder.allow_items(count)?;
        }
        Ok(Self { length, size, index: 0 })
    }

    /// Whether the list has another item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_next(&self, decoder: &mut Decoder<'_, '_, impl Reader>) -> Result<bool, Error> {
        match self.length {
            Length::Count(count) | Length::Array(count) => Ok(self.index < count),
            Length::Rest if decoder.reader.at_end()? => Ok(false),
            Length::Rest => decoder.allow_items(self.index + 1).map(|()| true),
        }
    }

    /// Reads an item that is known to be there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<'de, 'r, R: Reader, T>(
        &mut self,
        decoder: &mut Decoder<'de, 'r, R>,
        read: impl FnOnce(&mut Decoder<'de, 'r, R>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let following = match self.length {
            Length::Count(count) | Length::Array(count) => count - self.index - 1,
            Length::Rest => 0,
        };
        let start = decoder.reader.position();
        // If this item runs out of input, it takes a byte at least, and so does each that follows.
        let item = read_item(decoder, self.index, following.wrapping_mul(self.size.max(1)), read);
        let may_be_empty = self.size == 0 && !matches!(self.length, Length::Array(_));
        if item.is_ok() && may_be_empty && decoder.reader.position() == start {
            decoder.allow_empty_item()?;
        }
        self.index += 1;
        item
    }

    /// Reads the next item, if there is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<'de, 'r, R: Reader, T>(
        &mut self,
        decoder: &mut Decoder<'de, 'r, R>,
        read: impl FnOnce(&mut Decoder<'de, 'r, R>) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        if self.has_next(decoder)? { self.read(decoder, read).map(Some) } else { Ok(None) }
    }
}

/// Reads a list item by item.
#[inline]
pub fn read_items<'de, L: Collect<'de, H>, H: Reads<'de, L::Item>>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    length: Length,
    order: Endian,
    how: &H,
) -> Result<L, Error> {
    let mut counter = Counter::new(decoder, length, H::SIZE)?;
    L::collect(decoder, order, |decoder| counter.next(decoder, |decoder| how.read(decoder, order)))
}

#[cold]
pub(in crate::wire) fn unterminated(reader: &impl Reader) -> Error {
    ErrorKind::Unterminated { needed: u64::from(!reader.extent().is_section) }.into()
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
    let mut index = 0;
    let list = L::collect(decoder, order, |decoder| {
        if decoder.reader.at_end()? {
            return if fills_part { Ok(None) } else { Err(unterminated(decoder.reader)) };
        }
        let start = decoder.reader.position();
        let item = read_item(decoder, index, 0, |decoder| how.read(decoder, order))?;
        if item == terminator {
            report!(decoder, Terminator { start });
            return Ok(None);
        }
        index += 1;
        decoder.allow_items(index)?;
        if decoder.reader.position() == start {
            decoder.allow_empty_item()?;
        }
        Ok(Some(item))
    })?;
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
    let (mut counter, mut has_ended) = (Counter::new(decoder, Length::Rest, H::SIZE)?, false);
    L::collect(decoder, order, |decoder| {
        if has_ended {
            return Ok(None);
        }
        let Some(item) = counter.next(decoder, |decoder| how.read(decoder, order))? else {
            return Err(unterminated(decoder.reader));
        };
        has_ended = is_last(&item)?;
        Ok(Some(item))
    })
}

/// Reads text or bytes up to the end of the input, less the `fill` bytes that end it.
#[inline]
pub fn read_padded<'de, L: Collect<'de, NoArgs, Item = u8>>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    fill: u8,
) -> Result<L, Error> {
    // A run of `fill` is held back until a byte after it shows that it is part of the value.
    let (mut held, mut len) = (0_usize, 0);
    L::collect(decoder, crate::wire::NO_ORDER, |decoder| {
        let byte = loop {
            match decoder.reader.fill(1)?.first() {
                None => return Ok(None),
                Some(&byte) if byte == fill => held += 1,
                Some(_) if held > 0 => {
                    held -= 1;
                    break fill;
                }
                Some(_) => break decoder.reader.advance(1)[0],
            }
            decoder.reader.advance(1);
        };
        len += 1;
        decoder.allow_items(len).map(|()| Some(byte))
    })
}

#[inline]
pub(in crate::wire) fn read_array<'de, T, H: Reads<'de, T>, const N: usize>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    order: Endian,
    how: &H,
) -> Result<[T; N], Error> {
    let (mut items, size) = ([const { None }; N], H::SIZE.unwrap_or(1));
    for (index, item) in items.iter_mut().enumerate() {
        let following = (N - index - 1) * size;
        *item = Some(read_item(decoder, index, following, |decoder| how.read(decoder, order))?);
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
    let (mut counter, mut items) = (Counter::new(decoder, length, T::SIZE)?, Vec::new());
    // Items of variable size may hold lists too, and each level would count the same bytes.
    if let (Length::Count(count) | Length::Array(count), Some(size @ 1..)) = (length, T::SIZE) {
        items.reserve_exact(count.min(decoder.reader.window().len() / size.max(size_of::<T>())));
    }
    if const { super::boxes::is_large::<T>() } {
        while let Some(item) = counter.next(decoder, |decoder| T::__decode_box(decoder, order))? {
            super::boxes::push_boxed(&mut items, item);
        }
    } else {
        push_each(&mut items, decoder, counter, order)?;
    }
    Ok(items)
}

/// Stands apart, so that a list of large items has no frame with room for one.
#[cfg(feature = "alloc")]
#[cfg_attr(not(debug_assertions), inline(always))]
fn push_each<'de, T: Decode<'de>>(
    items: &mut Vec<T>,
    decoder: &mut Decoder<'de, '_, impl Reader>,
    mut counter: Counter,
    order: Endian,
) -> Result<(), Error> {
    while counter.has_next(decoder)? {
        items.push(counter.read(decoder, |decoder| decoder.decode_as(order))?);
    }
    Ok(())
}

/// Reads numbers a window at a time, so that the vector grows only as they arrive.
#[cfg(feature = "alloc")]
pub(in crate::wire) fn read_numbers<'de, T: crate::io::Number + Decode<'de>>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    length: Length,
    order: Endian,
) -> Result<Vec<T>, Error> {
    let (mut counter, mut items) = (Counter::new(decoder, length, T::SIZE)?, Vec::new());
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
        counter.index = items.len();
        match counter.next(decoder, |decoder| decoder.decode_as(order))? {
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
            Counter::new(decoder, length, Some(1))?;
            let error = Error::from(decoder.reader.ended(count - arrived));
            Err(error
                .at(decoder.reader.position() + arrived as u64)
                .within(Segment::Index(arrived)))
        }
        _ => read_numbers(decoder, length, crate::wire::NO_ORDER),
    }
}

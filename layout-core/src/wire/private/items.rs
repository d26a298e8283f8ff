//! The items of a list, one by one, for each way in which a list can end.

use super::args::Reads;
use super::keep::Keep;
use super::report;
use crate::io::{Endian, Reader};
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

/// Reads the items of one list.
pub trait Items<'de, T> {
    /// The next item, if there is one. It may read ahead of that.
    fn next<K: Keep>(
        &mut self,
        decoder: &mut Decoder<'de, '_, impl Reader>,
    ) -> Result<Option<K::Kept<T>>, Error>;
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

#[cold]
#[cfg_attr(not(feature = "alloc"), inline(always))]
pub(in crate::wire) fn unterminated(reader: &impl Reader) -> Error {
    ErrorKind::Unterminated { needed: u64::from(!reader.extent().is_section) }.into()
}

/// A list that has a [`Length`].
pub(in crate::wire) struct Counted<'a, H> {
    how: &'a H,
    order: Endian,
    length: Length,
    pub index: usize,
}

impl<'a, H> Counted<'a, H> {
    /// Refuses a count that is over the limit, or whose bytes no memory could hold.
    #[inline]
    pub fn new<'de, T>(
        decoder: &Decoder<'de, '_, impl Reader>,
        length: Length,
        order: Endian,
        how: &'a H,
    ) -> Result<Self, Error>
    where
        H: Reads<'de, T>,
    {
        if let Length::Count(count) = length {
            if count > isize::MAX as usize / H::SIZE.unwrap_or(0).max(1) {
                return Err(ErrorKind::Overflow.into());
            }
            decoder.allow_items(count)?;
        }
        Ok(Self { how, order, length, index: 0 })
    }

    /// Whether the list has another item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_next(&self, decoder: &mut Decoder<'_, '_, impl Reader>) -> Result<bool, Error> {
        match self.length {
            Length::Count(count) | Length::Array(count) => Ok(self.index < count),
            Length::Rest if decoder.reader.at_end()? => Ok(false),
            Length::Rest => decoder.allow_items(self.index + 1).map(|()| true),
        }
    }

    /// Reads an item that is known to be there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read<'de, K: Keep, T>(
        &mut self,
        decoder: &mut Decoder<'de, '_, impl Reader>,
    ) -> Result<K::Kept<T>, Error>
    where
        H: Reads<'de, T>,
    {
        let (size, start) = (H::SIZE.unwrap_or(0), Start::of(decoder));
        let following = match self.length {
            Length::Count(count) | Length::Array(count) => count - self.index - 1,
            Length::Rest => 0,
        };
        // If this item runs out of input, it takes a byte at least, and so does each that follows.
        let item = read_item(decoder, self.index, following.wrapping_mul(size.max(1)), |decoder| {
            K::item(self.how, decoder, self.order)
        });
        if item.is_ok() && size == 0 && !matches!(self.length, Length::Array(_)) {
            start.count_if_empty::<T>(decoder)?;
        }
        self.index += 1;
        item
    }
}

impl<'de, T, H: Reads<'de, T>> Items<'de, T> for Counted<'_, H> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next<K: Keep>(
        &mut self,
        decoder: &mut Decoder<'de, '_, impl Reader>,
    ) -> Result<Option<K::Kept<T>>, Error> {
        if self.has_next(decoder)? { self.read::<K, T>(decoder).map(Some) } else { Ok(None) }
    }
}

/// Where a decode stood before an item.
struct Start {
    position: u64,
    boxed: usize,
}

impl Start {
    #[inline(always)]
    fn of(decoder: &Decoder<'_, '_, impl Reader>) -> Self {
        Self { position: decoder.reader.position(), boxed: decoder.context.spent.boxed }
    }

    /// Counts an item that has taken no bytes against the limit, by its memory and that of its boxes.
    #[inline(always)]
    fn count_if_empty<T>(self, decoder: &mut Decoder<'_, '_, impl Reader>) -> Result<(), Error> {
        if decoder.reader.position() != self.position {
            return Ok(());
        }
        let boxed = core::mem::replace(&mut decoder.context.spent.boxed, self.boxed);
        decoder.allow_empty_item(boxed.wrapping_sub(self.boxed).max(size_of::<T>()))
    }
}

/// A list that ends at `terminator`. One that `fills_part` may end with its `bytes` instead.
pub(super) struct Until<'a, T, H> {
    pub how: &'a H,
    pub order: Endian,
    pub terminator: T,
    pub fills_part: bool,
    pub index: usize,
}

impl<'de, T: PartialEq, H: Reads<'de, T>> Items<'de, T> for &mut Until<'_, T, H> {
    #[inline]
    fn next<K: Keep>(
        &mut self,
        decoder: &mut Decoder<'de, '_, impl Reader>,
    ) -> Result<Option<K::Kept<T>>, Error> {
        if decoder.reader.at_end()? {
            return if self.fills_part { Ok(None) } else { Err(unterminated(decoder.reader)) };
        }
        let start = Start::of(decoder);
        let item =
            read_item(decoder, self.index, 0, |decoder| K::item(self.how, decoder, self.order))?;
        if *K::get(&item) == self.terminator {
            report!(decoder, Terminator { start: start.position });
            return Ok(None);
        }
        self.index += 1;
        decoder.allow_items(self.index)?;
        start.count_if_empty::<T>(decoder)?;
        Ok(Some(item))
    }
}

/// A list whose final item `is_last`.
pub(super) struct ThroughLast<'a, H, F> {
    pub items: Counted<'a, H>,
    pub is_last: F,
    pub has_ended: bool,
}

impl<'de, T, H: Reads<'de, T>, F: Fn(&T) -> Result<bool, Error>> Items<'de, T>
    for ThroughLast<'_, H, F>
{
    #[inline]
    fn next<K: Keep>(
        &mut self,
        decoder: &mut Decoder<'de, '_, impl Reader>,
    ) -> Result<Option<K::Kept<T>>, Error> {
        if self.has_ended {
            return Ok(None);
        } else if !self.items.has_next(decoder)? {
            return Err(unterminated(decoder.reader));
        }
        let item = self.items.read::<K, T>(decoder)?;
        self.has_ended = (self.is_last)(K::get(&item))?;
        Ok(Some(item))
    }
}

/// The bytes up to the end of the input, less the `fill` bytes that end it.
pub(super) struct Padded {
    pub fill: u8,
    /// A run of `fill` is held back until a byte after it shows that it is part of the value.
    pub held: usize,
    pub len: usize,
}

impl<'de> Items<'de, u8> for Padded {
    #[inline]
    fn next<K: Keep>(
        &mut self,
        decoder: &mut Decoder<'de, '_, impl Reader>,
    ) -> Result<Option<K::Kept<u8>>, Error> {
        let byte = loop {
            match decoder.reader.fill(1)?.first() {
                None => return Ok(None),
                Some(&byte) if byte == self.fill => self.held += 1,
                Some(_) if self.held > 0 => {
                    self.held -= 1;
                    break self.fill;
                }
                Some(_) => break decoder.reader.advance(1)[0],
            }
            decoder.reader.advance(1);
        };
        self.len += 1;
        decoder.allow_items(self.len).map(|()| Some(K::make(|| byte)))
    }
}

//! Writes lists and strings, and refuses those that would not be read back as they are.

use super::args::Writes;
use super::lookalikes::Terminator;
use super::read_back::{ReadBack, Unread};
use super::writing::{Ending, OpenPart};
use crate::io::{Endian, Writer};
use crate::wire::{Encode, Error, ErrorKind, Segment};

/// A list or a string, whether or not its items have a wire form.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list or string",
    note = "use `Vec<T>`, `&[T]`, `String`, `&str`, or a `Box` or `Cow` of a slice or `str`"
)]
pub trait List {
    type Item;

    const IS_TEXT: bool = false;

    /// The bytes of a string.
    #[inline(always)]
    fn as_text(&self) -> Option<&[u8]> {
        None
    }

    fn item_count(&self) -> usize;

    fn each_item(&self, visit: impl FnMut(&Self::Item) -> Result<(), Error>) -> Result<(), Error>;
}

/// A list or string whose items need no arguments to be written.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list or string that can be encoded",
    label = "`count`, `prefix` and `rest` need one",
    note = "use `Vec<T>`, `&[T]`, `String`, `&str`, or a `Box` or `Cow` of a slice or `str`, where `T` derives `Encode`"
)]
pub trait EncodeSequence: List<Item: Encode> {
    const INHERITS_ORDER: bool = false;
    const ITEM_TAKES_REST: bool = false;

    fn encode_items(
        &self,
        writer: &mut impl Writer,
        order: Endian,
        empty: EmptyItems,
    ) -> Result<Ending, Error>;
}

/// Whether a list can have items that take no bytes. Only a count shows that they are there.
#[derive(Clone, Copy, PartialEq)]
pub enum EmptyItems {
    Counted,
    Refused,
}

impl<T> List for [T] {
    type Item = T;

    #[inline(always)]
    fn item_count(&self) -> usize {
        self.len()
    }

    #[inline]
    fn each_item(&self, visit: impl FnMut(&T) -> Result<(), Error>) -> Result<(), Error> {
        self.iter().try_for_each(visit)
    }
}

/// Writes the items of one list.
struct Items {
    empty: EmptyItems,
    index: usize,
    open: Option<OpenPart>,
}

impl Items {
    #[inline(always)]
    fn new(empty: EmptyItems) -> Self {
        Self { empty, index: 0, open: None }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<W: Writer>(
        &mut self,
        writer: &mut W,
        write: impl FnOnce(&mut W) -> Result<Ending, Error>,
    ) -> Result<(), Error> {
        let (index, start) = (self.index, writer.position());
        let ending = write(writer).map_err(|error| in_item(error, index, start))?;
        let end = writer.position();
        if self.empty == EmptyItems::Refused && end == start {
            return Err(in_item(ErrorKind::EmptyItem.into(), index, start));
        }
        if ending == Ending::Open && self.open.is_none() {
            self.open = Some(OpenPart { index, start, end });
        }
        self.index += 1;
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(self, writer: &impl Writer) -> Result<Ending, Error> {
        match self.open {
            None => Ok(Ending::Closed),
            Some(open) if open.end == writer.position() => Ok(Ending::Open),
            Some(open) => Err(in_item(ErrorKind::RestIsFollowed.into(), open.index, open.start)),
        }
    }
}

#[cold]
#[cfg_attr(not(feature = "alloc"), inline(always))]
fn in_item(error: Error, index: usize, start: u64) -> Error {
    error.at(start).within(Segment::Index(index))
}

/// Writes a list whose items need no arguments.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_list<L: EncodeSequence, R: ReadBack>(
    writer: &mut impl Writer,
    list: &L,
    order: Endian,
    empty: EmptyItems,
    _: R,
) -> Result<Ending, Error> {
    if const { R::IS_READ || matches!(<L::Item as Encode>::SIZE, Some(1..)) } {
        list.encode_items(writer, order, empty)
    } else {
        write_items(writer, list, order, EmptyItems::Counted, &Unread)
    }
}

/// Writes a list item by item.
#[inline]
pub fn write_items<L: List + ?Sized>(
    writer: &mut impl Writer,
    list: &L,
    order: Endian,
    empty: EmptyItems,
    how: &impl Writes<L::Item>,
) -> Result<Ending, Error> {
    let mut items = Items::new(empty);
    list.each_item(|item| items.write(writer, |writer| how.write(writer, item, order)))?;
    items.finish(writer)
}

/// Writes a list and its `terminator`. That is left out if the items take all the `room` that the
/// field has.
#[inline]
pub fn write_until<L: List<Item: PartialEq>, H: Writes<L::Item>>(
    writer: &mut impl Writer,
    list: &L,
    terminator: L::Item,
    room: Option<usize>,
    order: Endian,
    how: &H,
) -> Result<Ending, Error> {
    let (mut items, start) = (Items::new(EmptyItems::Refused), writer.position());
    let bytes = if const { H::REWRITES } { Terminator::new(&terminator, order, how) } else { None };
    list.each_item(|item| {
        items.write(writer, |writer| {
            if *item == terminator {
                return Err(ErrorKind::EarlyTerminator.into());
            }
            let (start, ending) = (writer.position(), how.write(writer, item, order)?);
            match &bytes {
                Some(bytes)
                    if const { H::REWRITES } && bytes.is_written_as(item, writer, start) =>
                {
                    Err(ErrorKind::EarlyTerminator.into())
                }
                _ => Ok(ending),
            }
        })
    })?;
    if room.is_none_or(|room| writer.position() - start < room as u64) {
        items.write(writer, |writer| how.write(writer, &terminator, order))?;
    }
    items.finish(writer)
}

/// Writes a list whose final item, and no other, `is_last`.
#[inline]
pub fn write_through_last<L: List>(
    writer: &mut impl Writer,
    list: &L,
    order: Endian,
    how: &impl Writes<L::Item>,
    is_last: impl Fn(&L::Item) -> Result<bool, Error>,
) -> Result<Ending, Error> {
    let (mut items, mut has_ended) = (Items::new(EmptyItems::Refused), false);
    list.each_item(|item| {
        let is_final = items.index + 1 == list.item_count();
        items.write(writer, |writer| {
            has_ended = is_last(item)?;
            if has_ended && !is_final {
                return Err(ErrorKind::EarlyTerminator.into());
            }
            how.write(writer, item, order)
        })
    })?;
    if has_ended { items.finish(writer) } else { Err(ErrorKind::NoLastItem.into()) }
}

/// Writes text or bytes that `fill` is to follow.
#[inline]
pub fn write_padded<L: EncodeSequence<Item = u8>>(
    writer: &mut impl Writer,
    list: &L,
    fill: u8,
) -> Result<Ending, Error> {
    let mut last = None;
    list.each_item(|&byte| {
        last = Some(byte);
        Ok(())
    })?;
    if last == Some(fill) {
        return Err(ErrorKind::EndsInFill.into());
    }
    list.encode_items(writer, crate::wire::NO_ORDER, EmptyItems::Refused)
}

//! A list that leaves its items in the input.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::context::End;
use super::private::{
    Collect, DecodeSequence, EmptyItems, EncodeSequence, Ending, Items, Length, List, NoArgs,
    OnStack, bounded_list, read_items, write_items,
};
use super::{Decode, Decoder, Encode, Error, ErrorKind, Limits, NO_ORDER};
use crate::io::{Endian, Reader, SliceReader, Writer};

/// A list that borrows its bytes, and so needs no allocator. It takes the options that a `Vec` takes,
/// but for `args` and `tag`, and is read only from a slice.
///
/// Reading checks every item and keeps none. They are decoded again as they are asked for, which
/// panics if a `Decode` of your own refuses bytes that it has accepted before.
///
/// ```
/// use layout_runtime::{prelude::*, wire::ListRef};
///
/// #[derive(Encode, Decode)]
/// #[wire(big)]
/// struct Samples<'a>(#[wire(prefix = u8)] ListRef<'a, u16>);
///
/// let Samples(samples) = layout_runtime::from_slice(&[2, 0, 7, 1, 0])?;
/// assert_eq!((samples.len(), samples.get(1)), (2, Some(256)));
/// assert!(samples.iter().eq([7, 256]));
/// # Ok::<(), layout_runtime::wire::Error>(())
/// ```
pub struct ListRef<'a, T> {
    /// All of the input, since an item may have `at` fields.
    input: &'a [u8],
    /// The position of the first item.
    start: usize,
    /// Where the reader that checked the items ended, so that they read the same.
    end: usize,
    len: usize,
    order: Endian,
    item: PhantomData<fn() -> T>,
}

impl<T> ListRef<'_, T> {
    /// The number of items.
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether it has no items.
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }
}

impl<'a, T: Decode<'a>> ListRef<'a, T> {
    /// The items that fill `bytes`, to which `order` is passed. To make a list for writing, encode its
    /// items to a buffer, and give that here.
    pub fn new(bytes: &'a [u8], order: Endian) -> Result<Self, Error> {
        Decoder::borrowing(&mut SliceReader::new(bytes)).decode_bytes(bytes.len(), order)
    }

    /// The items, in their order.
    pub fn iter(&self) -> ListIter<'a, T> {
        ListIter(*self)
    }

    /// The item at `index`. That takes constant time if items have a fixed size. Otherwise it passes
    /// all those before.
    pub fn get(&self, index: usize) -> Option<T> {
        self.iter().nth(index)
    }
}

/// The items of a [`ListRef`].
pub struct ListIter<'a, T>(ListRef<'a, T>);

impl<'a, T: Decode<'a>> Iterator for ListIter<'a, T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        let ListRef { input, start, end, len, order, .. } = &mut self.0;
        *len = len.checked_sub(1)?;
        let mut reader = SliceReader::new(input);
        reader.place(*start..*end).ok()?;
        // The item has met the caller's limits already, and may lack its last padding.
        let mut decoder = Decoder::borrowing(&mut reader).with_limits(Limits::NONE);
        decoder.context.end = End::Part;
        let Ok(item) = decoder.decode_as(*order) else {
            panic!("an item of a `ListRef` was accepted once, and then refused")
        };
        *start = reader.position() as usize;
        Some(item)
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<T> {
        match T::SIZE {
            _ if n >= self.0.len => self.0.len = 0,
            Some(size) => {
                self.0.start += n * size;
                self.0.len -= n;
            }
            None => self.by_ref().take(n).for_each(drop),
        }
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.len, Some(self.0.len))
    }
}

impl<'a, T: Decode<'a>> ExactSizeIterator for ListIter<'a, T> {}

impl<'a, T: Decode<'a>> FusedIterator for ListIter<'a, T> {}

impl<'a, T: Decode<'a>> IntoIterator for ListRef<'a, T> {
    type Item = T;
    type IntoIter = ListIter<'a, T>;

    fn into_iter(self) -> ListIter<'a, T> {
        ListIter(self)
    }
}

impl<'a, T: Decode<'a>> IntoIterator for &ListRef<'a, T> {
    type Item = T;
    type IntoIter = ListIter<'a, T>;

    fn into_iter(self) -> ListIter<'a, T> {
        self.iter()
    }
}

impl<T> Clone for ListRef<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for ListRef<'_, T> {}

impl<T> Clone for ListIter<'_, T> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

/// A list with no items.
impl<T> Default for ListRef<'_, T> {
    fn default() -> Self {
        Self { input: &[], start: 0, end: 0, len: 0, order: NO_ORDER, item: PhantomData }
    }
}

impl<'a, T: Decode<'a> + fmt::Debug> fmt::Debug for ListRef<'a, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

impl<'a, T: Decode<'a> + fmt::Debug> fmt::Debug for ListIter<'a, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ListIter").field(&self.0).finish()
    }
}

/// Compares the items, and not their bytes.
impl<'a, T: Decode<'a> + PartialEq> PartialEq for ListRef<'a, T> {
    fn eq(&self, other: &Self) -> bool {
        self.len == other.len && self.iter().eq(other)
    }
}

impl<'a, T: Decode<'a> + Eq> Eq for ListRef<'a, T> {}

impl<'de: 'a, 'a, T> Collect<'de, NoArgs> for ListRef<'a, T> {
    type Item = T;

    fn collect<R: Reader>(
        decoder: &mut Decoder<'de, '_, R>,
        order: Endian,
        mut items: impl Items<'de, T>,
    ) -> Result<Self, Error> {
        let input =
            decoder.context.input.filter(|_| R::IN_MEMORY).ok_or(ErrorKind::CannotBorrow)?;
        // A position within a slice fits a `usize`.
        let start = decoder.reader.position() as usize;
        let end = start + decoder.reader.window().len();
        let mut list = Self { input, start, end, order, ..Self::default() };
        while items.next::<OnStack>(decoder)?.is_some() {
            list.len += 1;
        }
        Ok(list)
    }
}

impl<'de: 'a, 'a, T: Decode<'de>> DecodeSequence<'de> for ListRef<'a, T> {
    const INHERITS_ORDER: bool = T::INHERITS_ORDER;
    const ITEM_TAKES_REST: bool = T::TAKES_REST;

    fn decode_items(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        length: Length,
        order: Endian,
    ) -> Result<Self, Error> {
        read_items(decoder, length, order, &NoArgs)
    }
}

impl<'a, T: Decode<'a> + Encode> EncodeSequence for ListRef<'a, T> {
    const INHERITS_ORDER: bool = <T as Encode>::INHERITS_ORDER;
    const ITEM_TAKES_REST: bool = <T as Encode>::TAKES_REST;

    fn encode_items(
        &self,
        writer: &mut impl Writer,
        order: Endian,
        empty: EmptyItems,
    ) -> Result<Ending, Error> {
        write_items(writer, self, order, empty, &NoArgs)
    }
}

bounded_list!(Decode ['de: 'a, 'a, T: Decode<'de>] ListRef<'a, T>);
bounded_list!(Encode ['a, T: Decode<'a> + Encode] ListRef<'a, T>);

impl<'a, T: Decode<'a>> List for ListRef<'a, T> {
    type Item = T;

    fn item_count(&self) -> usize {
        self.len
    }

    fn each_item(&self, mut visit: impl FnMut(&T) -> Result<(), Error>) -> Result<(), Error> {
        self.iter().try_for_each(|item| visit(&item))
    }
}

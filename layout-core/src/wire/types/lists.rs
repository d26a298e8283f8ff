//! Slices, vectors and strings, borrowed or owned.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, boxed::Box, string::String, vec::Vec};

#[cfg(feature = "heapless")]
use heapless::LenType;

use crate::io::{Endian, Reader, Writer};
#[cfg(feature = "alloc")]
use crate::wire::private::gather;
#[cfg(feature = "heapless")]
use crate::wire::private::read_items;
use crate::wire::private::{
    Collect, DecodeSequence, EmptyItems, EncodeSequence, Ending, Items, Length, List, NoArgs,
    OnStack, bounded_list,
};
use crate::wire::{Decode, Decoder, Encode, Error, ErrorKind};

/// Implements the writing traits for a type that derefs to a slice or a `str`.
macro_rules! writable {
    ($($(#[$cfg:meta])? [$($param:ident $(: $bound:ident)?)? $(; $($more:tt)*)?] $ty:ty => $item:ty, $items:path $(, text = $is_text:literal)?;)*) => {$(
        $(#[$cfg])?
        impl<$($param $(: $bound)?,)? $($($more)*)?> List for $ty {
            type Item = $item;

            $(const IS_TEXT: bool = $is_text;

            #[inline(always)]
            fn as_text(&self) -> Option<&[u8]> {
                Some(self.as_bytes())
            })?

            #[inline(always)]
            fn item_count(&self) -> usize {
                self.len()
            }

            #[inline]
            fn each_item(&self, visit: impl FnMut(&$item) -> Result<(), Error>) -> Result<(), Error> {
                $items(self).each_item(visit)
            }
        }

        $(#[$cfg])?
        impl<$($param: Encode $(+ $bound)?,)? $($($more)*)?> EncodeSequence for $ty {
            const INHERITS_ORDER: bool = <$item as Encode>::INHERITS_ORDER;
            const ITEM_TAKES_REST: bool = <$item as Encode>::TAKES_REST;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn encode_items(&self, writer: &mut impl Writer, order: Endian, empty: EmptyItems) -> Result<Ending, Error> {
                <$item>::__encode_slice($items(self), writer, order, empty)
            }
        }

        $(#[$cfg])?
        bounded_list!(Encode [$($param: Encode $(+ $bound)?,)? $($($more)*)?] $ty);
    )*};
}

#[inline(always)]
fn slice<T>(items: &[T]) -> &[T] {
    items
}

writable! {
    [T] &[T] => T, slice;
    [] &str => u8, str::as_bytes, text = true;
    #[cfg(feature = "alloc")] [T] Vec<T> => T, slice;
    #[cfg(feature = "alloc")] [T] Box<[T]> => T, slice;
    #[cfg(feature = "alloc")] [T: Clone] Cow<'_, [T]> => T, slice;
    #[cfg(feature = "alloc")] [] String => u8, str::as_bytes, text = true;
    #[cfg(feature = "alloc")] [] Box<str> => u8, str::as_bytes, text = true;
    #[cfg(feature = "alloc")] [] Cow<'_, str> => u8, str::as_bytes, text = true;
    #[cfg(feature = "heapless")] [T; L: LenType, const N: usize] heapless::Vec<T, N, L> => T, slice;
    #[cfg(feature = "heapless")] [; L: LenType, const N: usize] heapless::String<N, L> => u8, str::as_bytes, text = true;
}

/// Implements the reading traits. Each type has the generics of its impl for a length, then those of
/// its impl for `Collect`, with how that reads the items.
macro_rules! readable {
    (|$decoder:ident, $length:ident, $order:ident, $items:ident| $(
        $(#[$cfg:meta])?
        [$($generics:tt)*] [$($collect_generics:tt)*] $ty:ty => $item:ty, $how:ty $(, text = $is_text:literal)? { $by_length:expr; $by_item:expr }
    )*) => {$(
        $(#[$cfg])?
        impl<$($generics)*> DecodeSequence<'de> for $ty {
            const INHERITS_ORDER: bool = <$item as Decode<'de>>::INHERITS_ORDER;
            const ITEM_TAKES_REST: bool = <$item as Decode<'de>>::TAKES_REST;

            $(const IS_TEXT: bool = $is_text;

            #[inline]
            fn decode_rest(decoder: &mut Decoder<'de, '_, impl Reader>, _: Endian, fill: u8) -> Result<Self, Error> {
                crate::wire::private::read_padded(decoder, fill)
            })?

            #[cfg_attr(any(feature = "alloc", debug_assertions), inline)]
            #[cfg_attr(not(any(feature = "alloc", debug_assertions)), inline(always))]
            fn decode_items($decoder: &mut Decoder<'de, '_, impl Reader>, $length: Length, $order: Endian) -> Result<Self, Error> {
                _ = $order;
                $by_length
            }
        }

        $(#[$cfg])?
        bounded_list!(Decode [$($generics)*] $ty);

        $(#[$cfg])?
        impl<$($collect_generics)*> Collect<'de, $how> for $ty {
            type Item = $item;

            #[inline]
            fn collect<R: Reader>(
                $decoder: &mut Decoder<'de, '_, R>,
                $order: Endian,
                $items: impl Items<'de, $item>,
            ) -> Result<Self, Error> {
                _ = $order;
                $by_item
            }
        }
    )*};
}

readable! { |decoder, length, order, items|
    ['de: 'a, 'a] ['de: 'a, 'a] &'a [u8] => u8, NoArgs {
        borrow(decoder, length);
        borrow_each(decoder, items)
    }
    ['de: 'a, 'a] ['de: 'a, 'a] &'a str => u8, NoArgs, text = true {
        text(borrow(decoder, length)?);
        text(borrow_each(decoder, items)?)
    }
    #[cfg(feature = "alloc")]
    ['de, T: Decode<'de>] ['de, T, H] Vec<T> => T, H {
        T::__decode_vec(decoder, length, order);
        gather(decoder, Vec::new(), items)
    }
    #[cfg(feature = "alloc")]
    ['de, T: Decode<'de>] ['de, T, H] Box<[T]> => T, H {
        T::__decode_vec(decoder, length, order).map(Self::from);
        gather(decoder, Vec::new(), items).map(Self::from)
    }
    #[cfg(feature = "alloc")]
    ['de] ['de] String => u8, NoArgs, text = true {
        string(u8::__decode_vec(decoder, length, order)?);
        string(gather(decoder, Vec::new(), items)?)
    }
    #[cfg(feature = "alloc")]
    ['de] ['de] Box<str> => u8, NoArgs, text = true {
        String::decode_items(decoder, length, order).map(Self::from);
        String::collect(decoder, order, items).map(Self::from)
    }
    #[cfg(feature = "alloc")]
    ['de: 'a, 'a] ['de: 'a, 'a] Cow<'a, [u8]> => u8, NoArgs {
        match decoder.ahead() {
            Some(_) => borrow(decoder, length).map(Cow::Borrowed),
            None => u8::__decode_vec(decoder, length, order).map(Cow::Owned),
        };
        match decoder.ahead() {
            Some(_) => borrow_each(decoder, items).map(Cow::Borrowed),
            None => gather(decoder, Vec::new(), items).map(Cow::Owned),
        }
    }
    #[cfg(feature = "alloc")]
    ['de: 'a, 'a] ['de: 'a, 'a] Cow<'a, str> => u8, NoArgs, text = true {
        cow_text(DecodeSequence::decode_items(decoder, length, order)?);
        cow_text(Collect::collect(decoder, order, items)?)
    }
    #[cfg(feature = "heapless")]
    ['de, T: Decode<'de>, L: LenType, const N: usize] ['de, T, H, L: LenType, const N: usize]
    heapless::Vec<T, N, L> => T, H {
        match length {
            Length::Count(count) if count > N => Err(ErrorKind::TooManyItems { limit: N }.into()),
            _ => read_items(decoder, length, order, &NoArgs),
        };
        gather_in_place(decoder, items)
    }
    #[cfg(feature = "heapless")]
    ['de, L: LenType, const N: usize] ['de, L: LenType, const N: usize]
    heapless::String<N, L> => u8, NoArgs, text = true {
        Self::from_utf8(DecodeSequence::decode_items(decoder, length, order)?).map_err(invalid_utf8);
        Self::from_utf8(gather_in_place(decoder, items)?).map_err(invalid_utf8)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn borrow<'de>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    length: Length,
) -> Result<&'de [u8], Error> {
    let len = match length {
        Length::Count(count) | Length::Array(count) => count,
        Length::Rest => decoder.reader.window().len(),
    };
    decoder.allow_items(len)?;
    decoder.take_borrowed(len)
}

#[inline]
fn borrow_each<'de>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    mut items: impl Items<'de, u8>,
) -> Result<&'de [u8], Error> {
    let (ahead, mut len) = (decoder.ahead().ok_or(ErrorKind::CannotBorrow)?, 0);
    while items.next::<OnStack>(decoder)?.is_some() {
        len += 1;
    }
    Ok(ahead.get(..len).ok_or(ErrorKind::CannotBorrow)?)
}

#[cfg(feature = "heapless")]
fn gather_in_place<'de, T, L: LenType, const N: usize>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    mut items: impl Items<'de, T>,
) -> Result<heapless::Vec<T, N, L>, Error> {
    let mut list = heapless::Vec::new();
    while let Some(item) = items.next::<OnStack>(decoder)? {
        list.push(item).map_err(|_| ErrorKind::TooManyItems { limit: N })?;
    }
    Ok(list)
}

#[cold]
#[cfg_attr(not(feature = "alloc"), inline(always))]
fn invalid_utf8(error: core::str::Utf8Error) -> Error {
    ErrorKind::InvalidUtf8 { valid: error.valid_up_to() }.into()
}

#[inline]
fn text(bytes: &[u8]) -> Result<&str, Error> {
    core::str::from_utf8(bytes).map_err(invalid_utf8)
}

#[cfg(feature = "alloc")]
#[inline]
fn string(bytes: Vec<u8>) -> Result<String, Error> {
    String::from_utf8(bytes).map_err(|error| invalid_utf8(error.utf8_error()))
}

#[cfg(feature = "alloc")]
#[inline]
fn cow_text(bytes: Cow<'_, [u8]>) -> Result<Cow<'_, str>, Error> {
    match bytes {
        Cow::Borrowed(bytes) => text(bytes).map(Cow::Borrowed),
        Cow::Owned(bytes) => string(bytes).map(Cow::Owned),
    }
}

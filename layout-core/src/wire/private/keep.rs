//! Where the parts of a value are kept while the rest of it is read.
//!
//! Each function that passes a value on has a copy or two in its frame, and the frames of nested
//! records add up. So a large value that is bound for the heap travels in boxes, part by part, and is on
//! the stack only in the one frame that puts it together, which calls no other part's code.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::args::Reads;
use super::list_reading::read_array;
use crate::io::{Endian, Reader};
use crate::wire::{Decode, Decoder, Error};

/// The one body of a record that may be large is generic over this.
pub trait Keep: Sized {
    /// A `T`, or a pointer to one.
    type Kept<T>;

    fn get<T>(kept: &Self::Kept<T>) -> &T;

    fn take<T>(kept: Self::Kept<T>) -> T;

    /// Keeps what `make` returns.
    fn make<T>(make: impl FnOnce() -> T) -> Self::Kept<T>;

    /// Keeps a value that can only be read whole.
    fn whole<'de, 'r, R: Reader, T>(
        decoder: &mut Decoder<'de, 'r, R>,
        read: impl FnOnce(&mut Decoder<'de, 'r, R>) -> Result<T, Error>,
    ) -> Result<Self::Kept<T>, Error>;

    /// Keeps the `Option` of a `when` field.
    fn optional<T, O>(
        kept: Option<Self::Kept<T>>,
        wrap: impl FnOnce(Option<T>) -> O,
    ) -> Self::Kept<O>;

    /// Reads a value within a step that has been entered.
    fn field<'de, T: Decode<'de>>(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<Self::Kept<T>, Error>;

    /// Reads a value as `how` does.
    fn item<'de, T>(
        how: &impl Reads<'de, T>,
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<Self::Kept<T>, Error>;

    /// Reads an array whose items need no arguments.
    fn array<'de, T: Decode<'de>, const N: usize>(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<Self::Kept<[T; N]>, Error>;

    /// Reads an array item by item.
    fn array_of<'de, T, const N: usize>(
        how: &impl Reads<'de, T>,
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<Self::Kept<[T; N]>, Error>;

    #[cfg(feature = "alloc")]
    fn push<T>(items: &mut Vec<T>, item: Self::Kept<T>);
}

/// Values are passed as they are.
pub struct OnStack;

impl Keep for OnStack {
    type Kept<T> = T;

    #[inline(always)]
    fn get<T>(kept: &T) -> &T {
        kept
    }

    #[inline(always)]
    fn take<T>(kept: T) -> T {
        kept
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn make<T>(make: impl FnOnce() -> T) -> T {
        make()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn whole<'de, 'r, R: Reader, T>(
        decoder: &mut Decoder<'de, 'r, R>,
        read: impl FnOnce(&mut Decoder<'de, 'r, R>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        read(decoder)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn optional<T, O>(kept: Option<T>, wrap: impl FnOnce(Option<T>) -> O) -> O {
        wrap(kept)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<'de, T: Decode<'de>>(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<T, Error> {
        T::decode_from(decoder, order)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn item<'de, T>(
        how: &impl Reads<'de, T>,
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<T, Error> {
        how.read(decoder, order)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn array<'de, T: Decode<'de>, const N: usize>(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<[T; N], Error> {
        T::__decode_array(decoder, order)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn array_of<'de, T, const N: usize>(
        how: &impl Reads<'de, T>,
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<[T; N], Error> {
        read_array(decoder, order, how)
    }

    #[cfg(feature = "alloc")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push<T>(items: &mut Vec<T>, item: T) {
        items.push(item);
    }
}

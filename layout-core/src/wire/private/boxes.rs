//! Reads a large value to the heap, part by part.

use alloc::{boxed::Box, vec::Vec};

use super::args::Reads;
use super::items::{Counted, Length};
use super::keep::Keep;
use super::list_reading::gather;
use crate::io::{Endian, Reader};
use crate::stack::COPIES;
use crate::wire::{Decode, Decoder, Error};

/// Values are passed in boxes.
pub struct OnHeap;

impl OnHeap {
    /// Whether a `T` is worth reading in parts.
    pub(in crate::wire) const fn suits<T>() -> bool {
        size_of::<T>() > 4096
    }

    /// Reads a value to a box: `in_parts` if it is large, and otherwise `whole`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::wire) fn boxed<'de, 'r, R: Reader, T, A>(
        decoder: &mut Decoder<'de, 'r, R>,
        args: A,
        in_parts: impl FnOnce(&mut Decoder<'de, 'r, R>, A) -> Result<Box<T>, Error>,
        whole: impl FnOnce(&mut Decoder<'de, 'r, R>, A) -> Result<T, Error>,
    ) -> Result<Box<T>, Error> {
        let start = decoder.reader.position();
        let result = if const { !Self::suits::<T>() } {
            whole(decoder, args).map(Box::new)
        } else {
            // Putting a value together takes fewer copies than passing it on.
            require_room::<T>(decoder, COPIES / 2).and_then(|()| in_parts(decoder, args))
        };
        let boxed = &mut decoder.context.spent.boxed;
        *boxed = boxed.wrapping_add(size_of::<T>());
        result.map_err(|error| error.at(start))
    }
}

/// Refuses a `T` at the end of a recursion that has left too little stack for its `copies`.
fn require_room<T>(decoder: &Decoder<'_, '_, impl Reader>, copies: usize) -> Result<(), Error> {
    match &decoder.context.level.stack {
        stack if stack.has_room(size_of::<T>().saturating_mul(copies)) => Ok(()),
        stack => Err(Error::out_of_stack(stack.limit())),
    }
}

impl Keep for OnHeap {
    type Kept<T> = Box<T>;

    fn get<T>(kept: &Box<T>) -> &T {
        kept
    }

    #[inline(always)]
    fn take<T>(kept: Box<T>) -> T {
        *kept
    }

    // In line, it would give its room to a frame that goes on to read other parts.
    #[inline(never)]
    fn make<T>(make: impl FnOnce() -> T) -> Box<T> {
        Box::new(make())
    }

    fn whole<'de, 'r, R: Reader, T>(
        decoder: &mut Decoder<'de, 'r, R>,
        read: impl FnOnce(&mut Decoder<'de, 'r, R>) -> Result<T, Error>,
    ) -> Result<Box<T>, Error> {
        #[inline(never)]
        fn boxed<T>(read: impl FnOnce() -> Result<T, Error>) -> Result<Box<T>, Error> {
            read().map(Box::new)
        }

        require_room::<T>(decoder, COPIES)?;
        boxed(|| read(decoder))
    }

    fn optional<T, O>(kept: Option<Box<T>>, wrap: impl FnOnce(Option<T>) -> O) -> Box<O> {
        Self::make(|| wrap(kept.map(Self::take)))
    }

    fn field<'de, T: Decode<'de>>(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<Box<T>, Error> {
        if const { Self::suits::<T>() } {
            T::__decode_kept::<Self>(decoder, order)
        } else {
            Self::whole(decoder, |decoder| T::decode_from(decoder, order))
        }
    }

    fn item<'de, T>(
        how: &impl Reads<'de, T>,
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<Box<T>, Error> {
        how.read_boxed(decoder, order)
    }

    fn array<'de, T: Decode<'de>, const N: usize>(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<Box<[T; N]>, Error> {
        T::__decode_vec(decoder, Length::Array(N), order).map(boxed_array)
    }

    fn array_of<'de, T, const N: usize>(
        how: &impl Reads<'de, T>,
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<Box<[T; N]>, Error> {
        let items = Counted::new(decoder, Length::Array(N), order, how)?;
        gather(decoder, Vec::new(), items).map(boxed_array)
    }

    fn push<T>(items: &mut Vec<T>, item: Box<T>) {
        // SAFETY: `[T; 1]` has the size, the alignment and the valid values of `T`.
        let one: Box<[T]> = unsafe { Box::from_raw(Box::into_raw(item).cast::<[T; 1]>()) };
        if items.capacity() == 0 {
            *items = one.into_vec();
        } else {
            items.append(&mut one.into_vec());
        }
    }
}

fn boxed_array<T, const N: usize>(items: Vec<T>) -> Box<[T; N]> {
    items.try_into().unwrap_or_else(|_| unreachable!("a list has the length that it is given"))
}

//! How a value or an item is reached: by itself, or with `args` and a `tag` from its holder.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;

#[cfg(feature = "alloc")]
use super::OnHeap;
use super::writing::{Ending, write_one};
use crate::io::{Endian, Reader, Writer};
use crate::wire::{Decode, DecodeWith, Decoder, Encode, EncodeWith, Error};

/// For a type that has `Encode` and `Decode`.
pub struct NoArgs;

/// For a type that has `EncodeWith` and `DecodeWith`. `HAS_ORDER` is whether its field has a byte order.
pub struct Args<A, const HAS_ORDER: bool>(pub A);

pub trait Reads<'de, T> {
    /// The number of bytes, if it is the same for every value.
    const SIZE: Option<usize> = None;

    fn read(&self, decoder: &mut Decoder<'de, '_, impl Reader>, order: Endian) -> Result<T, Error>;

    /// As `read`, but a large value is read in parts.
    #[cfg(feature = "alloc")]
    fn read_boxed(
        &self,
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<Box<T>, Error>;
}

pub trait Writes<T> {
    /// Whether values that are not equal may have the same bytes.
    const REWRITES: bool = false;

    fn write(&self, writer: &mut impl Writer, value: &T, order: Endian) -> Result<Ending, Error>;
}

impl<'de, T: Decode<'de>> Reads<'de, T> for NoArgs {
    const SIZE: Option<usize> = T::SIZE;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, decoder: &mut Decoder<'de, '_, impl Reader>, order: Endian) -> Result<T, Error> {
        decoder.decode_as(order)
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn read_boxed(
        &self,
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<Box<T>, Error> {
        OnHeap::boxed(decoder, order, T::__decode_kept::<OnHeap>, Decoder::decode_as)
    }
}

impl<T: Encode> Writes<T> for NoArgs {
    const REWRITES: bool = T::__REWRITES;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, writer: &mut impl Writer, value: &T, order: Endian) -> Result<Ending, Error> {
        write_one(writer, value, order)
    }
}

impl<'de, T: DecodeWith<'de, A>, A: Clone, const HAS_ORDER: bool> Reads<'de, T>
    for Args<A, HAS_ORDER>
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, decoder: &mut Decoder<'de, '_, impl Reader>, order: Endian) -> Result<T, Error> {
        const { require_order(T::NEEDS_ORDER, HAS_ORDER) };
        decoder.decode_with(order, self.0.clone())
    }

    #[cfg(feature = "alloc")]
    fn read_boxed(
        &self,
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<Box<T>, Error> {
        const { require_order(T::NEEDS_ORDER, HAS_ORDER) };
        Box::decode_with(decoder, order, self.0.clone())
    }
}

impl<T: EncodeWith<A>, A: Clone, const HAS_ORDER: bool> Writes<T> for Args<A, HAS_ORDER> {
    const REWRITES: bool = T::__REWRITES;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, writer: &mut impl Writer, value: &T, order: Endian) -> Result<Ending, Error> {
        const { require_order(T::NEEDS_ORDER, HAS_ORDER) };
        value.__encode_with(writer, order, self.0.clone())
    }
}

#[track_caller]
const fn require_order(needs: bool, has: bool) {
    assert!(
        has || !needs,
        "a field with `args` or `tag` needs a byte order: add `#[wire(big)]`, `#[wire(little)]` or `#[wire(inherit)]` to its record"
    );
}

/// Marks a record that declares `args(...)`, for the derive `Encode` or else for `Decode`.
pub trait NeedsArgs<const IS_ENCODE: bool> {}

impl<T: NeedsArgs<IS_ENCODE>, const IS_ENCODE: bool, const N: usize> NeedsArgs<IS_ENCODE>
    for [T; N]
{
}

impl<T: NeedsArgs<true>> NeedsArgs<true> for &T {}

#[cfg(feature = "alloc")]
impl<T: NeedsArgs<IS_ENCODE>, const IS_ENCODE: bool> NeedsArgs<IS_ENCODE> for alloc::boxed::Box<T> {}

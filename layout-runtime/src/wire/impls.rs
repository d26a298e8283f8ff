//! The wire forms of numbers, arrays and the other types that are not ours.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};
use core::marker::PhantomData;

use arbitrary_int::{Int, UInt};

use super::{Decode, Decoder, Encode, Error, ErrorKind};
use crate::io::{Endian, Reader, Writer};

/// Implements both traits for a type whose two directions have the same size and need of an order.
macro_rules! wire_form {
    (
        [$($generics:tt)*] $ty:ty, size = $size:expr, inherits = $inherits:expr;
        encode($this:ident, $writer:ident, $order_out:ident) $encode:block $(+ { $($more_encode:item)* })?
        decode($decoder:ident, $order_in:ident) $decode:block $(+ { $($more_decode:item)* })?
    ) => {
        impl<$($generics)*> Encode for $ty {
            const SIZE: Option<usize> = Some($size);
            const INHERITS_ORDER: bool = $inherits;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn encode_to(&$this, $writer: &mut impl Writer, $order_out: Endian) -> Result<(), Error> $encode

            $($($more_encode)*)?
        }

        impl<'de, $($generics)*> Decode<'de> for $ty {
            const SIZE: Option<usize> = Some($size);
            const INHERITS_ORDER: bool = $inherits;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn decode_from($decoder: &mut Decoder<'de, '_, impl Reader>, $order_in: Endian) -> Result<Self, Error> $decode

            $($($more_decode)*)?
        }
    };
}

macro_rules! numbers {
    ($($ty:ty)*) => {$(
        wire_form! {
            [] $ty, size = size_of::<$ty>(), inherits = size_of::<$ty>() > 1;
            encode(self, writer, order) { Ok(writer.write_number(*self, order)?) } + {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn encode_slice(items: &[Self], writer: &mut impl Writer, order: Endian) -> Result<(), Error> {
                    Ok(writer.write_numbers(items, order)?)
                }
            }
            decode(decoder, order) { Ok(decoder.reader.take_number(order)?) } + {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn decode_array<const N: usize>(
                    decoder: &mut Decoder<'de, '_, impl Reader>,
                    order: Endian,
                ) -> Result<[Self; N], Error> {
                    let mut items = [0 as $ty; N];
                    decoder.reader.read_numbers(&mut items, order)?;
                    Ok(items)
                }

                #[cfg(feature = "alloc")]
                fn decode_vec(
                    decoder: &mut Decoder<'de, '_, impl Reader>,
                    length: super::sequence::Length,
                    order: Endian,
                ) -> Result<Vec<Self>, Error> {
                    super::sequence::decode_numbers(decoder, length, order)
                }
            }
        }
    )*};
}

numbers!(u8 u16 u32 u64 u128 i8 i16 i32 i64 i128 f32 f64);

// An odd-width integer takes the fewest whole bytes, so a `u24` takes three.
macro_rules! odd_integers {
    ($($odd:ident<$base:ty>)*) => {$(
        wire_form! {
            [const BITS: usize] $odd<$base, BITS>, size = BITS.div_ceil(8), inherits = BITS > 8;
            encode(self, writer, order) { write_low_bytes(writer, self.value() as u128, BITS.div_ceil(8), order) }
            decode(decoder, order) {
                let found = read_low_bytes(decoder.reader, BITS.div_ceil(8), order)?;
                let spare = 8 * (size_of::<$base>() - BITS.div_ceil(8));
                Self::try_new((found as $base) << spare >> spare).map_err(|_| ErrorKind::InvalidBits { found }.into())
            }
        }
    )*};
}

odd_integers!(UInt<u8> UInt<u16> UInt<u32> UInt<u64> UInt<u128> Int<i8> Int<i16> Int<i32> Int<i64> Int<i128>);

#[cfg_attr(not(debug_assertions), inline(always))]
fn write_low_bytes(
    writer: &mut impl Writer,
    value: u128,
    len: usize,
    order: Endian,
) -> Result<(), Error> {
    Ok(match order {
        Endian::Little => writer.write_all(&value.to_le_bytes()[..len]),
        Endian::Big => writer.write_all(&value.to_be_bytes()[16 - len..]),
    }?)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_low_bytes(reader: &mut impl Reader, len: usize, order: Endian) -> Result<u128, Error> {
    let mut bytes = [0; 16];
    Ok(match order {
        Endian::Little => reader.read_exact(&mut bytes[..len]).map(|()| u128::from_le_bytes(bytes)),
        Endian::Big => {
            reader.read_exact(&mut bytes[16 - len..]).map(|()| u128::from_be_bytes(bytes))
        }
    }?)
}

wire_form! {
    [] bool, size = 1, inherits = false;
    encode(self, writer, order) { u8::from(*self).encode_to(writer, order) }
    decode(decoder, order) {
        match u8::decode_from(decoder, order)? {
            0 => Ok(false),
            1 => Ok(true),
            found => Err(ErrorKind::InvalidBits { found: found.into() }.into()),
        }
    }
}

wire_form! {
    [] (), size = 0, inherits = false;
    encode(self, _writer, _order) { Ok(()) }
    decode(_decoder, _order) { Ok(()) }
}

wire_form! {
    [T: ?Sized] PhantomData<T>, size = 0, inherits = false;
    encode(self, _writer, _order) { Ok(()) }
    decode(_decoder, _order) { Ok(PhantomData) }
}

const fn times(size: Option<usize>, count: usize) -> Option<usize> {
    match size {
        Some(size) => size.checked_mul(count),
        None => None,
    }
}

#[track_caller]
const fn require_ends(takes_rest: bool, count: usize) {
    assert!(
        !takes_rest || count < 2,
        "this array's items have a `rest` field, so a second cannot follow: give that field a `count` or a `prefix`"
    );
}

impl<T: Encode, const N: usize> Encode for [T; N] {
    const SIZE: Option<usize> = times(T::SIZE, N);
    const INHERITS_ORDER: bool = T::INHERITS_ORDER;
    const TAKES_REST: bool = T::TAKES_REST && N > 0;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn encode_to(&self, writer: &mut impl Writer, order: Endian) -> Result<(), Error> {
        const { require_ends(T::TAKES_REST, N) };
        T::encode_slice(self, writer, order)
    }
}

impl<'de, T: Decode<'de>, const N: usize> Decode<'de> for [T; N] {
    const SIZE: Option<usize> = times(T::SIZE, N);
    const INHERITS_ORDER: bool = T::INHERITS_ORDER;
    const TAKES_REST: bool = T::TAKES_REST && N > 0;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode_from(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<Self, Error> {
        const { require_ends(T::TAKES_REST, N) };
        T::decode_array(decoder, order)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Encode + ?Sized> Encode for &T {
    const SIZE: Option<usize> = T::SIZE;
    const INHERITS_ORDER: bool = T::INHERITS_ORDER;
    const TAKES_REST: bool = T::TAKES_REST;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn encode_to(&self, writer: &mut impl Writer, order: Endian) -> Result<(), Error> {
        T::encode_to(self, writer, order)
    }
}

impl<'de: 'a, 'a, const N: usize> Decode<'de> for &'a [u8; N] {
    const SIZE: Option<usize> = Some(N);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode_from(decoder: &mut Decoder<'de, '_, impl Reader>, _: Endian) -> Result<Self, Error> {
        decoder.take_borrowed(N)?.try_into().map_err(|_| ErrorKind::CannotBorrow.into())
    }
}

// A box gives no size: it is how a record contains itself, and the constant would be a cycle.
#[cfg(feature = "alloc")]
impl<T: Encode> Encode for Box<T> {
    const INHERITS_ORDER: bool = T::INHERITS_ORDER;

    fn encode_to(&self, writer: &mut impl Writer, order: Endian) -> Result<(), Error> {
        super::run::encode_one::<T>(writer, self, order)
    }
}

#[cfg(feature = "alloc")]
impl<'de, T: Decode<'de>> Decode<'de> for Box<T> {
    const INHERITS_ORDER: bool = T::INHERITS_ORDER;

    fn decode_from(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<Self, Error> {
        decoder.decode_as(order).map(Self::new)
    }
}

//! Integers, `bool` and floats as packed fields.
//!
//! Each codec is a type of its own, not an instance of one generic type, because rustc tries every
//! inherent `impl` of a type at each call, and generated code makes many calls.

use core::mem::transmute;

use arbitrary_int::{Int, UInt};
use layout_describe::packed::conditions::Holds;
use layout_describe::packed::{Kind, Outcome, Shape, ones};

use super::fit::{Fit, Room};
use super::operations::Operations;
use crate::packed::field_type::Packed;

/// The checker of a type for which every pattern is valid.
pub struct Valid<R>(core::marker::PhantomData<R>);

impl<R: Copy> Valid<R> {
    #[inline(always)]
    pub const fn check(_: R) -> Outcome {
        Outcome::OK
    }
}

/// Declares the codec of a type whose every value has a pattern.
macro_rules! codec {
    ($codec:ident $(<$bits:ident>)?, $ty:ty, $raw:ty, $decode:ident => $from:expr, $encode:ident => $to:expr) => {
        pub struct $codec$(<const $bits: usize>)?;

        impl$(<const $bits: usize>)? $codec$(<$bits>)? {
            #[inline(always)]
            pub const fn decode($decode: $raw) -> $ty {
                $from
            }

            #[inline(always)]
            pub const fn encode($encode: &$ty) -> $raw {
                $to
            }

            #[inline(always)]
            pub const fn fits<P: Room>(value: &$ty) -> Outcome {
                if const { P::IS_NARROWED } { Fit::<P, $raw>::fits(Self::encode(value)) } else { Outcome::OK }
            }
        }
    };
}

/// Makes a type a field whose every pattern is valid.
macro_rules! scalar {
    ($codec:ident $(<$bits:ident>)?, $ty:ty, $raw:ty, $kind:ident, $width:expr, $($conversions:tt)*) => {
        codec!($codec$(<$bits>)?, $ty, $raw, $($conversions)*);

        #[diagnostic::do_not_recommend]
        impl$(<const $bits: usize>)? Packed for $ty {
            type Raw = $raw;
            type Codec = $codec$(<$bits>)?;
            type Checker = Valid<$raw>;
            type IsTotal = Holds<true>;
            const SHAPE: &'static Shape = &Shape::scalar(Kind::$kind, $width);
            const OPERATIONS: Operations<Self, $raw> = Operations::new(Self::Codec::decode, Self::Codec::encode);
        }
    };
}

macro_rules! integers {
    ($($raw:ty: $unsigned:ident $odd_unsigned:ident, $ty:ty: $signed:ident $odd_signed:ident;)*) => {$(
        scalar!($unsigned, $raw, $raw, Unsigned, <$raw>::BITS as usize, raw => raw, value => *value);
        scalar!($signed, $ty, $raw, Signed, <$ty>::BITS as usize, raw => raw as $ty, value => *value as $raw);

        // The type's own constructor and getter would each be a call in a debug build.
        scalar!($odd_unsigned<BITS>, UInt<$raw, BITS>, $raw, Unsigned, BITS,
            // SAFETY: arbitrary-int promises that a `UInt` is in memory as its value is, and the
            // mask leaves that in range.
            raw => unsafe { transmute::<$raw, UInt<$raw, BITS>>(raw & Self::MASK) },
            // SAFETY: by the same promise.
            value => unsafe { transmute::<UInt<$raw, BITS>, $raw>(*value) }
        );

        // It promises no such thing of an `Int`.
        scalar!($odd_signed<BITS>, Int<$ty, BITS>, $raw, Signed, BITS,
            // SAFETY: the two shifts leave the value in the range of `BITS` bits.
            raw => unsafe { Int::new_unchecked((raw as $ty) << Self::SPARE >> Self::SPARE) },
            value => value.value() as $raw & $odd_unsigned::<BITS>::MASK
        );

        impl<const BITS: usize> $odd_unsigned<BITS> {
            const MASK: $raw = ones(BITS) as $raw;
        }

        impl<const BITS: usize> $odd_signed<BITS> {
            const SPARE: u32 = <$ty>::BITS - BITS as u32;
        }
    )*};
}

integers! {
    u8: U8 OddU8, i8: I8 OddI8;
    u16: U16 OddU16, i16: I16 OddI16;
    u32: U32 OddU32, i32: I32 OddI32;
    u64: U64 OddU64, i64: I64 OddI64;
    u128: U128 OddU128, i128: I128 OddI128;
}

scalar!(Bool, bool, u8, Bool, 1, raw => raw & 1 != 0, value => *value as u8);
scalar!(F32, f32, u32, Float, 32, raw => f32::from_bits(raw), value => value.to_bits());
scalar!(F64, f64, u64, Float, 64, raw => f64::from_bits(raw), value => value.to_bits());

// These are fields only where they are narrowed.
codec!(Usize, usize, u64, raw => raw as usize, value => *value as u64);
codec!(Isize, isize, u64, raw => raw as isize, value => *value as u64);

//! Integers, `bool` and floats as packed fields.
//!
//! Each codec is a type of its own, not an instance of one generic type, because rustc tries every
//! inherent `impl` of a type at each call, and generated code makes many calls.

use arbitrary_int::{Int, UInt};
use layout_describe::packed::{Kind, Outcome, Shape};

use super::conditions::Holds;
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

/// Declares the codec of a type whose every value fits.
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
            pub const fn fits(_: &$ty) -> Outcome {
                Outcome::OK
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
            const OPERATIONS: Operations<Self, $raw> = Operations {
                decode: Self::Codec::decode,
                encode: Self::Codec::encode,
                check: Valid::check,
                fits: Self::Codec::fits,
            };
        }
    };
}

macro_rules! integers {
    ($($ty:ty, $odd:ident: $plain_codec:ident, $odd_codec:ident, $kind:ident, $raw:ty;)*) => {$(
        scalar!($plain_codec, $ty, $raw, $kind, <$ty>::BITS as usize, raw => raw as $ty, value => *value as $raw);

        // The type's own constructor and getter would each be a call in a debug build.
        scalar!($odd_codec<BITS>, $odd<$ty, BITS>, $raw, $kind, BITS,
            // SAFETY: the type is `repr(transparent)` over its integer, and the two shifts leave
            // that in the range of `BITS` bits.
            raw => unsafe { core::mem::transmute::<$ty, $odd<$ty, BITS>>((raw as $ty) << Self::SPARE >> Self::SPARE) },
            // SAFETY: the type is `repr(transparent)` over an integer of this size.
            value => Self::MASK & unsafe { core::mem::transmute::<$odd<$ty, BITS>, $raw>(*value) }
        );

        impl<const BITS: usize> $odd_codec<BITS> {
            const SPARE: u32 = <$ty>::BITS - BITS as u32;
            const MASK: $raw = <$raw>::MAX >> Self::SPARE;
        }
    )*};
}

integers! {
    u8, UInt: U8, OddU8, Unsigned, u8;
    u16, UInt: U16, OddU16, Unsigned, u16;
    u32, UInt: U32, OddU32, Unsigned, u32;
    u64, UInt: U64, OddU64, Unsigned, u64;
    u128, UInt: U128, OddU128, Unsigned, u128;
    i8, Int: I8, OddI8, Signed, u8;
    i16, Int: I16, OddI16, Signed, u16;
    i32, Int: I32, OddI32, Signed, u32;
    i64, Int: I64, OddI64, Signed, u64;
    i128, Int: I128, OddI128, Signed, u128;
}

scalar!(Bool, bool, u8, Bool, 1, raw => raw & 1 != 0, value => *value as u8);
scalar!(F32, f32, u32, Float, 32, raw => f32::from_bits(raw), value => value.to_bits());
scalar!(F64, f64, u64, Float, 64, raw => f64::from_bits(raw), value => value.to_bits());

// These are fields only where they are narrowed.
codec!(Usize, usize, u64, raw => raw as usize, value => *value as u64);
codec!(Isize, isize, u64, raw => raw as isize, value => *value as u64);

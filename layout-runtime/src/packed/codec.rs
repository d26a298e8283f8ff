//! Integers, `bool` and floats as packed fields.
//!
//! Each codec is a type of its own, not an instance of one generic type, because rustc tries every
//! inherent `impl` of a type at each call, and generated code makes many calls.

use arbitrary_int::{Int, UInt};

use super::error::{Fault, Outcome};
use super::facts::{Holds, Operations};
use super::{Kind, Packed, Shape};

/// A type that `bits = N` can narrow.
#[diagnostic::on_unimplemented(
    message = "`bits` narrows a plain integer, and `{Self}` is not one",
    label = "not `u8` to `u128` or `i8` to `i128`",
    note = "any other packed type has a width of its own: remove `bits`",
    note = "for `usize` or `isize`, use an integer of a fixed size"
)]
pub trait Narrow {
    type Codec<const BITS: usize>;
    const FULL: Shape;
}

/// What every scalar shares: all patterns are valid.
macro_rules! scalar {
    ([$($generics:tt)*] $ty:ty: $codec:ty, $kind:expr, $raw:ty, $bits:expr) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Packed for $ty {
            type Raw = $raw;
            type Codec = $codec;
            type Checker = Valid<$raw>;
            type IsTotal = Holds<true>;
            const SHAPE: &'static Shape = &Shape::scalar($kind, $bits);
            const OPERATIONS: Operations<Self> =
                Operations(<$codec>::decode, <$codec>::encode, Valid::check, <$codec>::fits);
        }
    };
}

/// The checker of a type for which every pattern is valid.
pub struct Valid<R>(core::marker::PhantomData<R>);

impl<R: Copy> Valid<R> {
    #[inline(always)]
    pub const fn check(_: R) -> Outcome {
        Outcome::OK
    }
}

macro_rules! integers {
    ($($ty:ty, $odd:ident: $plain_codec:ident, $odd_codec:ident, $kind:expr, $raw:ty;)*) => {$(
        scalar!([] $ty: $plain_codec<{ <$ty>::BITS as usize }>, $kind, $raw, <$ty>::BITS as usize);
        scalar!([const BITS: usize] $odd<$ty, BITS>: $odd_codec<BITS>, $kind, $raw, BITS);

        #[diagnostic::do_not_recommend]
        impl Narrow for $ty {
            type Codec<const BITS: usize> = $plain_codec<BITS>;
            const FULL: Shape = *<$ty as Packed>::SHAPE;
        }

        pub struct $plain_codec<const BITS: usize>;

        impl<const BITS: usize> $plain_codec<BITS> {
            pub const SHAPE: &'static Shape = &Shape::scalar($kind, BITS);
            /// A width that is out of range has its own error, and must not cause more here.
            const SPARE: u32 = <$ty>::BITS.saturating_sub(BITS as u32) % <$ty>::BITS;
            const MASK: $raw = <$raw>::MAX >> Self::SPARE;

            #[inline(always)]
            pub const fn decode(raw: $raw) -> $ty {
                (raw as $ty) << Self::SPARE >> Self::SPARE
            }

            /// Cuts a value that does not fit. Generated code uses `narrow` on all but constants.
            #[inline(always)]
            pub const fn encode(value: &$ty) -> $raw {
                *value as $raw & Self::MASK
            }

            #[inline(always)]
            #[track_caller]
            pub const fn narrow(value: $ty, refusal: &'static str) -> $raw {
                if value << Self::SPARE >> Self::SPARE != value {
                    refuse(refusal);
                }
                value as $raw & Self::MASK
            }

            #[inline(always)]
            pub const fn fits(value: &$ty) -> Outcome {
                let fits = *value << Self::SPARE >> Self::SPARE == *value;
                if fits { Outcome::OK } else { Outcome(Some(Fault::out_of_range(*value as u128))) }
            }
        }

        pub struct $odd_codec<const BITS: usize>;

        // The type's own constructor and getter would each be a call in a debug build.
        impl<const BITS: usize> $odd_codec<BITS> {
            const SPARE: u32 = <$ty>::BITS - BITS as u32;
            const MASK: $raw = <$raw>::MAX >> Self::SPARE;

            #[inline(always)]
            pub const fn decode(raw: $raw) -> $odd<$ty, BITS> {
                // SAFETY: the type is `repr(transparent)` over its integer, and the two shifts
                // leave that in the range of `BITS` bits.
                unsafe { core::mem::transmute::<$ty, $odd<$ty, BITS>>((raw as $ty) << Self::SPARE >> Self::SPARE) }
            }

            #[inline(always)]
            pub const fn encode(value: &$odd<$ty, BITS>) -> $raw {
                // SAFETY: the type is `repr(transparent)` over an integer of this size.
                Self::MASK & unsafe { core::mem::transmute::<$odd<$ty, BITS>, $raw>(*value) }
            }

            #[inline(always)]
            pub const fn fits(_: &$odd<$ty, BITS>) -> Outcome {
                Outcome::OK
            }
        }
    )*};
}

integers! {
    u8, UInt: U8, OddU8, Kind::Unsigned, u8;
    u16, UInt: U16, OddU16, Kind::Unsigned, u16;
    u32, UInt: U32, OddU32, Kind::Unsigned, u32;
    u64, UInt: U64, OddU64, Kind::Unsigned, u64;
    u128, UInt: U128, OddU128, Kind::Unsigned, u128;
    i8, Int: I8, OddI8, Kind::Signed, u8;
    i16, Int: I16, OddI16, Kind::Signed, u16;
    i32, Int: I32, OddI32, Kind::Signed, u32;
    i64, Int: I64, OddI64, Kind::Signed, u64;
    i128, Int: I128, OddI128, Kind::Signed, u128;
}

#[cold]
#[inline(never)]
#[track_caller]
pub(super) const fn refuse(refusal: &'static str) -> ! {
    panic!("{}", refusal)
}

macro_rules! others {
    ($($ty:ty: $codec:ident, $kind:expr, $raw:ty, $bits:literal, $decode:ident => $from:expr, $encode:ident => $to:expr;)*) => {$(
        scalar!([] $ty: $codec, $kind, $raw, $bits);

        pub struct $codec;

        impl $codec {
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
    )*};
}

others! {
    bool: Bool, Kind::Bool, u8, 1, raw => raw & 1 != 0, value => *value as u8;
    f32: F32, Kind::Float, u32, 32, raw => f32::from_bits(raw), value => value.to_bits();
    f64: F64, Kind::Float, u64, 64, raw => f64::from_bits(raw), value => value.to_bits();
}

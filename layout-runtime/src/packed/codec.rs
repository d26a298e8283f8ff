//! Integers, `bool` and floats as packed fields.

use core::marker::PhantomData;

use arbitrary_int::{Int, UInt};

use super::error::Fault;
use super::rules::check_bits;
use super::{Error, Kind, Packed, Shape, Total};
use crate::message::Verdict;

/// The codec of a `T` in `BITS` bits.
pub struct Scalar<T, const BITS: usize>(PhantomData<T>);

/// A type that `bits = N` can narrow.
#[diagnostic::on_unimplemented(
    message = "`bits` narrows a plain integer, and `{Self}` is not one",
    label = "not `u8` to `u128` or `i8` to `i128`",
    note = "any other packed type has a width of its own: remove `bits`"
)]
pub trait Narrow {
    type Codec<const BITS: usize>;
    const FULL: Shape;
}

/// Lifts a constant to a type, so that a method can exist for some packed types only.
pub struct Holds<const CONDITION: bool>;

#[diagnostic::on_unimplemented(
    message = "`{T}` has no value for `new()` to start from",
    label = "zero is not valid for one of its fields",
    note = "give each field whose enum has no variant 0 a `#[packed(default = ...)]`, or call `pack()` on a whole struct"
)]
pub trait Starts<T> {}

#[diagnostic::do_not_recommend]
impl<T> Starts<T> for Holds<true> {}

pub trait True {}

impl True for Holds<true> {}

/// What every scalar shares: all patterns are valid, and all values fit.
macro_rules! scalar {
    ([$($generics:tt)*] $ty:ty: $kind:expr, $raw:ty, $bits:expr) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Packed for $ty {
            type Raw = $raw;
            type Codec = Scalar<$ty, { $bits }>;
            const SHAPE: &'static Shape = &Shape::scalar($kind, $bits);

            #[inline(always)]
            fn try_into_raw(value: &Self) -> Result<$raw, Error> {
                Ok(Self::Codec::encode(value))
            }

            #[inline(always)]
            fn try_from_raw(raw: $raw) -> Result<Self, Error> {
                Ok(Self::Codec::decode(raw))
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Total for $ty {}
    };
}

macro_rules! always_valid {
    ($ty:ty, $raw:ty) => {
        #[inline(always)]
        pub const fn check(_: $raw) -> Option<Fault> {
            None
        }

        #[inline(always)]
        pub const fn fits(_: &$ty) -> Option<Fault> {
            None
        }
    };
}

macro_rules! integers {
    ($($ty:ty, $odd:ident: $kind:expr, $raw:ty;)*) => {$(
        scalar!([] $ty: $kind, $raw, <$ty>::BITS as usize);
        scalar!([const BITS: usize] $odd<$ty, BITS>: $kind, $raw, BITS);

        #[diagnostic::do_not_recommend]
        impl Narrow for $ty {
            type Codec<const BITS: usize> = Scalar<$ty, BITS>;
            const FULL: Shape = *<$ty as Packed>::SHAPE;
        }

        impl<const BITS: usize> Scalar<$ty, BITS> {
            pub const SHAPE: &'static Shape = &Shape::scalar($kind, BITS);
            pub const CHECK_BITS: Verdict = check_bits(BITS, <$ty>::BITS as usize);
            /// A width that is out of range has its own error, and must not cause more here.
            const SPARE: u32 = <$ty>::BITS.saturating_sub(BITS as u32) % <$ty>::BITS;

            #[inline(always)]
            pub const fn decode(raw: $raw) -> $ty {
                (raw as $ty) << Self::SPARE >> Self::SPARE
            }

            /// Cuts a value that does not fit. Generated code uses `narrow` on all but constants.
            #[inline(always)]
            pub const fn encode(value: &$ty) -> $raw {
                *value as $raw & const { <$raw>::MAX >> Self::SPARE }
            }

            #[inline(always)]
            #[track_caller]
            pub const fn narrow(value: $ty, refusal: &'static str) -> $raw {
                if value << Self::SPARE >> Self::SPARE != value {
                    refuse(refusal);
                }
                value as $raw & const { <$raw>::MAX >> Self::SPARE }
            }

            #[inline(always)]
            pub const fn check(_: $raw) -> Option<Fault> {
                None
            }

            #[inline(always)]
            pub const fn fits(value: &$ty) -> Option<Fault> {
                if *value << Self::SPARE >> Self::SPARE == *value { None } else { Some(Fault::out_of_range(*value as u128)) }
            }
        }

        impl<const BITS: usize> Scalar<$odd<$ty, BITS>, BITS> {
            const SPARE: u32 = <$ty>::BITS - BITS as u32;

            // The type's own constructor and getter would each be a call in a debug build.
            #[inline(always)]
            pub const fn decode(raw: $raw) -> $odd<$ty, BITS> {
                // SAFETY: the type is `repr(transparent)` over its integer, and the two shifts
                // leave that in the range of `BITS` bits.
                unsafe { core::mem::transmute((raw as $ty) << Self::SPARE >> Self::SPARE) }
            }

            #[inline(always)]
            pub const fn encode(value: &$odd<$ty, BITS>) -> $raw {
                // SAFETY: the type is `repr(transparent)` over an integer of this size.
                let raw: $raw = unsafe { core::mem::transmute(*value) };
                raw & const { <$raw>::MAX >> Self::SPARE }
            }

            always_valid!($odd<$ty, BITS>, $raw);
        }
    )*};
}

integers! {
    u8, UInt: Kind::Unsigned, u8;
    u16, UInt: Kind::Unsigned, u16;
    u32, UInt: Kind::Unsigned, u32;
    u64, UInt: Kind::Unsigned, u64;
    u128, UInt: Kind::Unsigned, u128;
    i8, Int: Kind::Signed, u8;
    i16, Int: Kind::Signed, u16;
    i32, Int: Kind::Signed, u32;
    i64, Int: Kind::Signed, u64;
    i128, Int: Kind::Signed, u128;
}

#[cold]
#[inline(never)]
#[track_caller]
pub(super) const fn refuse(refusal: &'static str) -> ! {
    panic!("{}", refusal)
}

macro_rules! others {
    ($($ty:ty: $kind:expr, $raw:ty, $bits:literal, $decode:ident => $from:expr, $encode:ident => $to:expr;)*) => {$(
        scalar!([] $ty: $kind, $raw, $bits);

        impl Scalar<$ty, $bits> {
            #[inline(always)]
            pub const fn decode($decode: $raw) -> $ty {
                $from
            }

            #[inline(always)]
            pub const fn encode($encode: &$ty) -> $raw {
                $to
            }

            always_valid!($ty, $raw);
        }
    )*};
}

others! {
    bool: Kind::Bool, u8, 1, raw => raw & 1 != 0, value => *value as u8;
    f32: Kind::Float, u32, 32, raw => f32::from_bits(raw), value => value.to_bits();
    f64: Kind::Float, u64, 64, raw => f64::from_bits(raw), value => value.to_bits();
}

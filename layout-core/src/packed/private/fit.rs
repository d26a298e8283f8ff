//! Moves values into and out of fields that store fewer bits than their type has.

use core::marker::PhantomData;

use bytemuck::Pod;
use layout_describe::packed::declare::{field, lsb_first};
use layout_describe::packed::{Error, Field, Kind, Outcome};

use super::place::{Holder, Place, refuse};
use super::wrapper::Wraps;
use crate::packed::field_type::Packed;
use crate::packed::raw::{Bytes, Cast, by_size, ones, widen};

/// Where a value is to be stored: in a field, or with `()` in as many bits as its type has.
pub trait Room {
    const FIELD: &'static Field;
    /// Whether it refuses some values of its type.
    const IS_NARROWED: bool = Self::FIELD.stored() < Self::FIELD.type_bits;
}

impl Room for () {
    const FIELD: &'static Field = &lsb_first::<0, 1>([field("", <u128 as Packed>::SHAPE)])[0];
}

impl<H: Holder, S: Pod, const INDEX: usize> Room for Place<H, S, INDEX> {
    const FIELD: &'static Field = Self::FIELD;
}

/// Converts between the raw bits `F` of a value and those that the room `P` stores. `F` may also be
/// a plain integer itself.
pub struct Fit<P, F>(PhantomData<(P, F)>);

/// Evaluates `$body` with `$raw` as the unsigned integer `W` of its size.
macro_rules! on_word {
    ($raw:ident => $body:expr) => {
        by_size!(F, W => {
            // SAFETY: both are plain data of one size.
            let $raw = unsafe { Cast::<F, W> { from: $raw }.to };
            $body
        })
    };
}

/// The value of the `$stored` bits, which are a `$word`. It ignores any above them.
macro_rules! expanded {
    ($fit:ty, $stored:expr, $word:ty) => {
        if const { <$fit>::IS_SIGNED } {
            ($stored & <$fit>::ONES as $word ^ <$fit>::SIGN as $word)
                .wrapping_sub(<$fit>::SIGN as $word)
                << <$fit>::SCALE
        } else {
            ($stored & <$fit>::ONES as $word) << <$fit>::SCALE
        }
    };
}

/// Whether `$raw`, a `$word`, has bits that the room does not store.
macro_rules! overflows {
    ($fit:ty, $raw:expr, $word:ty) => {
        if const { <$fit>::IS_SIGNED } {
            $raw.wrapping_add(<$fit>::BIAS as $word) & <$fit>::LOST as $word != 0
        } else {
            $raw & <$fit>::LOST as $word != 0
        }
    };
}

// A width that is out of range has its own error, and must not cause more here. So these saturate.
impl<P: Room, F: Pod> Fit<P, F> {
    const IS_SIGNED: bool = matches!(P::FIELD.item.kind, Kind::Signed);
    const SCALE: usize = P::FIELD.scale % (8 * size_of::<F>()) % 128;
    /// The bits that are stored, and the highest of them.
    const ONES: u128 = ones(P::FIELD.stored());
    const SIGN: u128 = Self::ONES ^ Self::ONES >> 1;
    /// The bits of the type that are not stored. They are zero in a value that fits, once the
    /// `BIAS` has moved a signed range up to start at zero.
    const LOST: u128 = ones(P::FIELD.type_bits) & !(Self::ONES << Self::SCALE);
    const BIAS: u128 = Self::SIGN << Self::SCALE;

    /// Whether an integer fits.
    #[inline(always)]
    pub const fn fits(raw: F) -> Outcome {
        if on_word!(raw => !overflows!(Self, raw, W)) {
            return Outcome::OK;
        }
        // The raw bits of an `isize` may be more than it has.
        let all = const { ones(P::FIELD.type_bits) };
        let sign = if Self::IS_SIGNED { all / 2 + 1 } else { 0 };
        let value = (widen(raw) & all ^ sign).wrapping_sub(sign);
        Outcome::out_of_range(value, P::FIELD.item, Self::SCALE)
    }
}

macro_rules! words {
    ($($word:ident)*) => {$(
        impl<P: Room> Fit<P, $word> {
            #[inline(always)]
            pub const fn expand(stored: $word) -> $word {
                expanded!(Self, stored, $word)
            }

            /// Cuts a value that does not fit. Generated code uses this on constants, which a rule checks.
            #[inline(always)]
            pub const fn cut(raw: $word) -> $word {
                raw >> Self::SCALE & Self::ONES as $word
            }

            #[inline(always)]
            #[track_caller]
            pub const fn shrink(raw: $word, refusal: &'static str) -> $word {
                if overflows!(Self, raw, $word) {
                    refuse(refusal);
                }
                raw >> Self::SCALE & Self::ONES as $word
            }
        }

        /// For a field in one piece, in an integer that the macro can see. With one call to an accessor,
        /// rustc checks it sooner.
        impl<H: Holder, const INDEX: usize> Place<H, $word, INDEX> {
            #[inline(always)]
            pub const fn read<F: Pod>(word: $word) -> F {
                by_size!(F, W => {
                    let from = expanded!(Fit<Self, F>, (word >> Self::SHIFT) as W, W);
                    // SAFETY: both are plain data of one size.
                    unsafe { Cast::<W, F> { from }.to }
                })
            }

            #[inline(always)]
            #[track_caller]
            pub const fn write<F: Pod>(word: $word, raw: F, refusal: &'static str) -> $word {
                let bits = on_word!(raw => {
                    if overflows!(Fit<Self, F>, raw, W) {
                        refuse(refusal);
                    }
                    (raw >> Fit::<Self, F>::SCALE) as $word
                });
                word & Self::OTHERS | (bits & Self::ONES) << Self::SHIFT
            }

            #[inline(always)]
            pub const fn try_write<F: Pod>(word: &mut $word, raw: F) -> Result<(), Error>
            where
                H: Wraps,
            {
                let outcome = Fit::<Self, F>::fits(raw);
                if outcome.is_ok() {
                    *word = Self::write(*word, raw, "");
                }
                Self::accept(outcome)
            }
        }
    )*};
}

words!(u8 u16 u32 u64 u128);

/// A range can only agree with a type of more than 128 bits, and never narrows it.
impl<P, const N: usize, const BIG: bool, const PAD: usize> Fit<P, Bytes<N, BIG, PAD>> {
    #[inline(always)]
    pub const fn expand(stored: Bytes<N, BIG, PAD>) -> Bytes<N, BIG, PAD> {
        stored
    }

    #[inline(always)]
    pub const fn cut(raw: Bytes<N, BIG, PAD>) -> Bytes<N, BIG, PAD> {
        raw
    }

    #[inline(always)]
    pub const fn shrink(raw: Bytes<N, BIG, PAD>, _: &'static str) -> Bytes<N, BIG, PAD> {
        raw
    }
}

impl<H: Wraps, S, const INDEX: usize> Place<H, S, INDEX> {
    /// The `outcome` of this field, as a result of its struct.
    #[inline(always)]
    pub const fn accept(outcome: Outcome) -> Result<(), Error> {
        Outcome::OK.and::<Self>(outcome).or(<H as Packed>::SHAPE, ())
    }
}

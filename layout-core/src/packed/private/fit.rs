//! Moves values into and out of fields that store fewer bits than their type has.

use core::marker::PhantomData;

use bytemuck::Pod;
use layout_describe::packed::declare::{field, lsb_first};
use layout_describe::packed::{Error, Field, Kind, Outcome};

use super::place::{Holder, Place, refuse};
use super::wrapper::Wraps;
use crate::packed::field_type::Packed;
use crate::packed::raw::{Cast, by_size, is_wide, ones, widen};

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

/// Evaluates `$body`, which gives the unsigned integer `W` of the size of `F`, as an `F`.
macro_rules! from_word {
    ($body:expr) => {{
        let from = $body;
        // SAFETY: both are plain data of one size.
        unsafe { Cast::<W, F> { from }.to }
    }};
}

/// The value of the `$stored` bits, as a `W`. It ignores any above them.
macro_rules! expanded {
    ($fit:ty, $stored:expr) => {{
        let mut bits = $stored & <$fit>::ONES as W;
        if const { <$fit>::IS_SIGNED } {
            bits = (bits ^ <$fit>::SIGN as W).wrapping_sub(<$fit>::SIGN as W);
        }
        bits << <$fit>::SCALE
    }};
}

/// Whether `$raw`, a `W`, has bits that the room does not store.
macro_rules! overflows {
    ($fit:ty, $raw:expr) => {{
        let biased =
            if const { <$fit>::IS_SIGNED } { $raw.wrapping_add(<$fit>::BIAS as W) } else { $raw };
        biased & <$fit>::LOST as W != 0
    }};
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

    /// The value of the stored bits. A range can only agree with a type of more than 128 bits.
    #[inline(always)]
    pub const fn expand(stored: F) -> F {
        if const { is_wide::<F>() } {
            stored
        } else {
            on_word!(stored => from_word!(expanded!(Self, stored)))
        }
    }

    /// Cuts a value that does not fit. Generated code uses this on constants, which a rule checks.
    #[inline(always)]
    pub const fn cut(raw: F) -> F {
        if const { is_wide::<F>() } {
            raw
        } else {
            on_word!(raw => from_word!(raw >> Self::SCALE & Self::ONES as W))
        }
    }

    #[inline(always)]
    #[track_caller]
    pub const fn shrink(raw: F, refusal: &'static str) -> F {
        if const { is_wide::<F>() } {
            return raw;
        }
        on_word!(raw => {
            if overflows!(Self, raw) {
                refuse(refusal);
            }
            from_word!(raw >> Self::SCALE & Self::ONES as W)
        })
    }

    /// Whether an integer fits.
    #[inline(always)]
    pub const fn fits(raw: F) -> Outcome {
        if on_word!(raw => !overflows!(Self, raw)) {
            return Outcome::OK;
        }
        let sign = const { if Self::IS_SIGNED { ones(P::FIELD.type_bits) / 2 + 1 } else { 0 } };
        Outcome::out_of_range((widen(raw) ^ sign).wrapping_sub(sign), P::FIELD.item, Self::SCALE)
    }
}

macro_rules! words {
    ($($word:ty)*) => {$(
        /// For a field in one piece, in an integer that the macro can see. With one call to an accessor,
        /// rustc checks it sooner.
        impl<H: Holder, const INDEX: usize> Place<H, $word, INDEX> {
            #[inline(always)]
            pub const fn read<F: Pod>(word: $word) -> F {
                by_size!(F, W => from_word!(expanded!(Fit<Self, F>, (word >> Self::SHIFT) as W)))
            }

            #[inline(always)]
            #[track_caller]
            pub const fn write<F: Pod>(word: $word, raw: F, refusal: &'static str) -> $word {
                let bits = on_word!(raw => {
                    if overflows!(Fit<Self, F>, raw) {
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

impl<H: Wraps, S, const INDEX: usize> Place<H, S, INDEX> {
    /// The `outcome` of this field, as a result of its struct.
    #[inline(always)]
    pub const fn accept(outcome: Outcome) -> Result<(), Error> {
        Outcome::OK.and::<Self>(outcome).or(<H as Packed>::SHAPE, ())
    }
}

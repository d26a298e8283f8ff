//! Fields that store fewer bits than their type has: by `bits`, a range in `at`, or `shift`.

use core::marker::PhantomData;

use bytemuck::Pod;
use layout_describe::packed::declare::{Draft, field, lsb_first};
use layout_describe::packed::rules::{check_bits, check_ranges};
use layout_describe::packed::{Error, Field, Kind, Outcome, Shape};

use super::place::{Holder, Place, refuse};
use super::scalars::Valid;
use super::wrapper::Wraps;
use crate::message::enforce;
use crate::packed::field_type::Packed;
use crate::packed::raw::{Bytes, Cast, by_size, ones};

/// As `Packed`, for a type that `bits = N` can narrow.
#[diagnostic::on_unimplemented(
    message = "`bits` narrows a plain integer, and `{Self}` is not one",
    label = "not `u8` to `u128`, `i8` to `i128`, `usize` or `isize`",
    note = "any other packed type has a width of its own: remove `bits`"
)]
pub trait Narrow {
    type Raw;
    type Codec;
    const SHAPE: &'static Shape;
}

/// As `Packed`, for a type whose width a range states.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a packed field",
    label = "has no exact width in bits",
    note = "use `bool`, `f32`, `f64`, an integer such as `u8` or `i12`, or a type that derives `Packed`",
    note = "an array or a `Result` must be written out, not behind an alias"
)]
pub trait Ranged {
    type Raw;
    type Codec;
    type Checker;
    const SHAPE: &'static Shape;
}

#[diagnostic::do_not_recommend]
impl<T: Packed> Ranged for T {
    type Raw = T::Raw;
    type Codec = T::Codec;
    type Checker = T::Checker;
    const SHAPE: &'static Shape = T::SHAPE;
}

macro_rules! narrow {
    ($($ty:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Narrow for $ty {
            type Raw = <Self as Ranged>::Raw;
            type Codec = <Self as Ranged>::Codec;
            const SHAPE: &'static Shape = <Self as Ranged>::SHAPE;
        }
    )*};
}

narrow!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! pointer_sized {
    ($($ty:ty: $codec:ident, $kind:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Ranged for $ty {
            type Raw = u64;
            type Codec = super::scalars::$codec;
            type Checker = Valid<u64>;
            const SHAPE: &'static Shape = &Shape::scalar($kind, <$ty>::BITS as usize);
        }
    )*};
}

pointer_sized! {
    usize: Usize, Kind::Unsigned;
    isize: Isize, Kind::Signed;
}

/// A field of the type `T` with `bits = BITS`. rustc works it out and checks it once for all that are alike.
pub struct WithBits<T, const BITS: usize>(PhantomData<T>);

impl<T: Narrow, const BITS: usize> WithBits<T, BITS> {
    const DECLARED: Draft = field("", T::SHAPE).bits(BITS);
    pub const DRAFT: Draft = {
        enforce(check_bits(&Self::DECLARED));
        Self::DECLARED.holding(&Self::DECLARED.narrowed())
    };
}

/// As [`WithBits`], for `at = FIRST..=LAST`.
pub struct WithRange<T, const FIRST: usize, const LAST: usize>(PhantomData<T>);

impl<T: Ranged, const FIRST: usize, const LAST: usize> WithRange<T, FIRST, LAST> {
    const DECLARED: Draft = field("", T::SHAPE).ranges(&[(FIRST, LAST)]);
    pub const DRAFT: Draft = {
        enforce(check_ranges(&Self::DECLARED));
        Self::DECLARED.holding(&Self::DECLARED.narrowed())
    };
}

/// Where a value is to be stored: in a field, or with `()` by itself.
pub trait Room {
    const FIELD: &'static Field;
    /// Whether it refuses some values of its type.
    const IS_NARROWED: bool = Self::FIELD.stored() < Self::FIELD.type_bits;
}

impl Room for () {
    const FIELD: &'static Field = &lsb_first::<0, 1>([field("", <u8 as Packed>::SHAPE)])[0];
    const IS_NARROWED: bool = false;
}

impl<H: Holder, S: Pod, const INDEX: usize> Room for Place<H, S, INDEX> {
    const FIELD: &'static Field = Self::FIELD;
}

/// Whether the `raw` bits of an integer fit the room `P`.
#[inline(always)]
pub const fn fits<P: Room, F: Pod>(raw: F) -> Outcome {
    if const { !P::IS_NARROWED } {
        return Outcome::OK;
    }
    // SAFETY: both are plain data of one size.
    by_size!(F, W => Fit::<P, W>::fits(unsafe { Cast::<F, W> { from: raw }.to }))
}

/// Converts between the raw bits `F` of a value and those that the field at `P` stores.
pub struct Fit<P, F>(PhantomData<(P, F)>);

// A width that is out of range has its own error, and must not cause more here. So these saturate.
impl<P: Room, F> Fit<P, F> {
    const BITS: usize = 8 * size_of::<F>();
    const STORED: usize = P::FIELD.stored();
    const TYPE_BITS: usize = P::FIELD.type_bits;
    const IS_SIGNED: bool = matches!(P::FIELD.item.kind, Kind::Signed);
    const SCALE: usize = P::FIELD.scale % Self::BITS;
    const SPARE: usize = Self::BITS.saturating_sub(Self::STORED) % Self::BITS;
    /// The bits of the type that are not stored. They are zero in a value that fits, once the
    /// `BIAS` has moved a signed range up to start at zero.
    const LOST: u128 = ones(Self::TYPE_BITS) & !(ones(Self::STORED) << (Self::SCALE % 128));
    const BIAS: u128 = ones((Self::STORED + Self::SCALE).saturating_sub(1)).wrapping_add(1);
}

macro_rules! integers {
    ($($raw:ty, $signed:ty;)*) => {$(
        impl<P: Room> Fit<P, $raw> {
            /// The value of the stored bits. It ignores any above them.
            #[inline(always)]
            pub const fn expand(stored: $raw) -> $raw {
                if Self::IS_SIGNED {
                    (((stored << Self::SPARE) as $signed >> Self::SPARE) as $raw) << Self::SCALE
                } else {
                    (stored & const { ones(Self::STORED) as $raw }) << Self::SCALE
                }
            }

            /// Cuts a value that does not fit. Generated code uses this on constants, which a rule checks.
            #[inline(always)]
            pub const fn cut(raw: $raw) -> $raw {
                raw >> Self::SCALE & const { ones(Self::STORED) as $raw }
            }

            #[inline(always)]
            #[track_caller]
            pub const fn shrink(raw: $raw, refusal: &'static str) -> $raw {
                let biased = if Self::IS_SIGNED { raw.wrapping_add(Self::BIAS as $raw) } else { raw };
                if biased & Self::LOST as $raw != 0 {
                    refuse(refusal);
                }
                raw >> Self::SCALE & const { ones(Self::STORED) as $raw }
            }

            #[inline(always)]
            const fn fits(raw: $raw) -> Outcome {
                let biased = if Self::IS_SIGNED { raw.wrapping_add(Self::BIAS as $raw) } else { raw };
                if biased & Self::LOST as $raw == 0 {
                    return Outcome::OK;
                }
                let spare = const { Self::BITS - Self::TYPE_BITS };
                let value = if Self::IS_SIGNED { ((raw << spare) as $signed >> spare) as u128 } else { raw as u128 };
                Outcome::out_of_range(value, const { P::FIELD.item }, Self::SCALE)
            }
        }
    )*};
}

integers! {
    u8, i8;
    u16, i16;
    u32, i32;
    u64, i64;
    u128, i128;
}

macro_rules! words {
    ($($word:ty)*) => {$(
        /// For a field in one piece, in an integer that the macro can see. `F` is the raw bits of its
        /// type, or a plain integer itself. One call for each accessor keeps its check short.
        impl<H: Holder, const INDEX: usize> Place<H, $word, INDEX> {
            #[inline(always)]
            pub const fn read<F: Pod>(word: $word) -> F {
                by_size!(F, W => {
                    let from = Fit::<Self, W>::expand((word >> Self::SHIFT) as W);
                    // SAFETY: both are plain data of one size.
                    unsafe { Cast::<W, F> { from }.to }
                })
            }

            #[inline(always)]
            #[track_caller]
            pub const fn write<F: Pod>(word: $word, raw: F, refusal: &'static str) -> $word {
                // SAFETY: both are plain data of one size.
                let bits = by_size!(F, W => Fit::<Self, W>::shrink(unsafe { Cast::<F, W> { from: raw }.to }, refusal) as $word);
                word & Self::OTHERS | bits << Self::SHIFT
            }

            #[inline(always)]
            pub const fn try_write<F: Pod>(word: &mut $word, raw: F) -> Result<(), Error>
            where
                H: Wraps,
            {
                let outcome = fits::<Self, F>(raw);
                if outcome.is_ok() {
                    *word = Self::write(*word, raw, "");
                }
                Self::accept(outcome)
            }
        }
    )*};
}

words!(u8 u16 u32 u64 u128);

impl<H: Holder, S, const INDEX: usize> Place<H, S, INDEX> {
    /// The `outcome` of this field, as a result of its struct.
    #[inline(always)]
    pub const fn accept(outcome: Outcome) -> Result<(), Error>
    where
        H: Wraps,
    {
        Outcome::OK.and::<Self>(outcome).or(<H as Packed>::SHAPE, ())
    }
}

/// A range can only agree with a type of more than 128 bits.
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

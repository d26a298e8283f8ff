//! Where a field lies, as constants, and the moving of its raw bits into and out of the storage.
//!
//! rustc works out each constant only where it is used, which is cheaper than a `const` item for
//! each field. A use within a generic function is cheaper still: `cargo check` never works it out.

use core::marker::PhantomData;

use bytemuck::Pod;
use layout_describe::packed::declare::site;
use layout_describe::packed::{Field, Layout, Outcome, Pattern, Piece, Run, Site};

use super::wrapper::Wraps;
use crate::packed::field_type::Packed;
use crate::packed::raw::{
    Integer, Raw, bytes_of, is_wide, narrow, ones, pattern, pattern_mut, shift_down, widen,
};

/// What has fields: a `…Bits` type, or a variant with a payload.
pub trait Holder {
    type Raw: Raw;
    /// The layouts of the whole type, and which of them is this one's.
    const LAYOUTS: &'static [Layout];
    const WHICH: usize = 0;
}

impl<T: Wraps> Holder for T {
    type Raw = <T as Packed>::Raw;
    const LAYOUTS: &'static [Layout] = core::slice::from_ref(T::__LAYOUT);
}

/// The codec of an enum with payloads.
pub trait Tagged {
    type Raw: Raw;
    const __LAYOUT: &'static Layout;
}

pub struct Variant<T, const WHICH: usize>(PhantomData<T>);

impl<T: Tagged, const WHICH: usize> Holder for Variant<T, WHICH> {
    type Raw = T::Raw;
    const LAYOUTS: &'static [Layout] = T::__LAYOUT.variants();
    const WHICH: usize = WHICH;
}

impl<T: Tagged, const WHICH: usize> Variant<T, WHICH> {
    /// Whether every payload is valid.
    pub const IS_TOTAL: bool = T::__LAYOUT.variants()[WHICH].is_total();
}

/// Gives a length from a type, which generated code may know only by an alias.
pub trait Array {
    const LEN: usize;
}

impl<T, const N: usize> Array for [T; N] {
    const LEN: usize = N;
}

/// Field `INDEX` of `H`, whose bits are kept in an `S`. A field in pieces has a place for each `RUN`.
pub struct Place<H, S, const INDEX: usize, const RUN: usize = 0>(PhantomData<(H, S)>);

impl<H: Holder, S: Pod, const INDEX: usize, const RUN: usize> Place<H, S, INDEX, RUN> {
    pub const FIELD: &'static Field = &H::LAYOUTS[H::WHICH].all[INDEX];
    /// The lengths of its array levels.
    pub const DIMS: &'static [usize] = Self::FIELD.dims;
    /// How far on the faults of each next element are reported.
    pub const SITES: usize = Self::FIELD.item.sites;
    pub const IS_TOTAL: bool = Self::FIELD.item.total;

    const RUN: Run = Self::FIELD.run(RUN);
    const PIECE: Piece = Self::RUN.piece(0);

    /// The number of its lowest bit in the storage, and in the stored value.
    pub const SHIFT: usize = Self::PIECE.shift;
    pub const FROM: usize = Self::PIECE.value_shift;
    const BITS: usize = Self::PIECE.bits;

    /// In an integer: as many ones as it has bits, and the bits of all else.
    pub const ONES: S = narrow(ones(Self::BITS));
    pub const OTHERS: S = narrow(!(ones(Self::BITS) << Self::SHIFT));

    /// The stored bits of a bare number.
    pub const fn literal(negative: bool, magnitude: u128) -> u128 {
        let value = if negative { magnitude.wrapping_neg() } else { magnitude };
        value.wrapping_shr(Self::FIELD.scale as u32) & ones(Self::FIELD.stored())
    }

    #[inline(always)]
    #[track_caller]
    pub const fn check_index(index: usize, refusal: &'static str) {
        if index >= const { Self::DIMS[0] } {
            refuse(refusal);
        }
    }

    /// The bits of an innermost element.
    #[inline(always)]
    pub const fn get_at<F: Raw>(storage: &S, element: usize) -> F {
        let piece = Self::RUN.piece(element);
        if const { is_wide::<F>() } {
            let mut raw = F::ZERO;
            pattern_mut::<F>(&mut raw).copy(0, piece.bits, Self::pattern(storage), piece.shift);
            return raw;
        }
        narrow(Self::bits(storage, piece.shift, piece.bits) << piece.value_shift)
    }

    #[inline(always)]
    pub const fn set_at<F: Raw>(storage: &mut S, element: usize, raw: F) {
        let Piece { shift, bits, value_shift, .. } = Self::RUN.piece(element);
        if const { is_wide::<F>() } {
            pattern_mut::<H::Raw>(storage).copy(shift, bits, pattern(&raw), 0);
        } else if const { is_wide::<S>() } {
            pattern_mut::<H::Raw>(storage).put(shift, bits, widen(raw) >> value_shift);
        } else {
            let new = widen(raw) >> value_shift & ones(bits);
            *storage = narrow(widen(*storage) & !(ones(bits) << shift) | new << shift);
        }
    }

    #[inline(always)]
    const fn pattern(storage: &S) -> Pattern<'_> {
        Pattern { bytes: bytes_of(storage), big: H::Raw::BIG, pad: H::Raw::PAD }
    }

    #[inline(always)]
    const fn bits(storage: &S, shift: usize, width: usize) -> u128 {
        if const { is_wide::<S>() } {
            Self::pattern(storage).bits(shift, width)
        } else {
            shift_down(*storage, shift) & ones(width)
        }
    }

    /// Compares a `fixed` field with what it must hold, a run or 128 bits at a time.
    #[inline(always)]
    pub const fn differs(storage: &S, fixed: &S) -> Outcome {
        let mut span = 0;
        while span < const { Self::FIELD.spans() } {
            let (mut shift, end) =
                if span == 0 { const { Self::span(0) } } else { Self::span(span) };
            while shift < end {
                let width = if end - shift < 128 { end - shift } else { 128 };
                let (found, expected) =
                    (Self::bits(storage, shift, width), Self::bits(fixed, shift, width));
                if found != expected {
                    return Outcome::not_fixed(found, expected);
                }
                shift += width;
            }
            span += 1;
        }
        Outcome::OK
    }

    /// The numbers of the bits of one of the field's spans.
    #[inline]
    const fn span(index: usize) -> (usize, usize) {
        if !Self::FIELD.fits() {
            return (0, 0);
        }
        let (start, end) = Self::FIELD.span(index);
        let shift = Self::FIELD.shift_of(start, end);
        (shift, shift + (end - start))
    }
}

impl<H: Holder, S, const INDEX: usize> Site for Place<H, S, INDEX> {
    const SITE: usize = site(H::LAYOUTS, H::WHICH, INDEX);
}

macro_rules! words {
    ($($word:ty)*) => {$(
        /// For a field in one piece, in an integer that the macro can see.
        impl<H: Holder, const INDEX: usize> Place<H, $word, INDEX> {
            /// The field's bits, with others above them, which its codec ignores.
            #[inline(always)]
            pub const fn load(word: $word) -> $word {
                word >> Self::SHIFT
            }

            /// `bits` has none above the field's.
            #[inline(always)]
            pub const fn store(word: $word, bits: $word) -> $word {
                word & Self::OTHERS | bits << Self::SHIFT
            }
        }
    )*};
}

words!(u8 u16 u32 u64 u128);

impl<H: Holder, S: Integer, const INDEX: usize, const RUN: usize> Place<H, S, INDEX, RUN> {
    #[inline(always)]
    pub const fn get<F: Raw>(storage: &S) -> F {
        narrow((widen(*storage) >> Self::SHIFT & const { ones(Self::BITS) }) << Self::FROM)
    }

    #[inline(always)]
    pub const fn set<F: Raw>(storage: &mut S, raw: F) {
        let new = widen(raw) >> Self::FROM & const { ones(Self::BITS) };
        *storage = narrow(widen(*storage) & const { widen(Self::OTHERS) } | new << Self::SHIFT);
    }
}

/// Repeats `$step` for each byte of a field that spans at most eight. `$k` is a literal, so each
/// index is a constant, and a debug build has no loop, call or bounds check.
macro_rules! each_byte {
    ($k:ident => $step:block) => {
        each_byte!($k => $step; 0 1 2 3 4 5 6 7)
    };
    ($k:ident => $step:block; $($n:literal)*) => {$(
        if const { $n < Self::LEN } {
            const $k: usize = $n;
            $step
        }
    )*};
}

impl<H: Holder, const N: usize, const INDEX: usize, const RUN: usize>
    Place<H, [u8; N], INDEX, RUN>
{
    /// How many bits of its lowest byte lie below it, and how many bytes it touches.
    const BELOW: usize = (H::Raw::PAD + Self::SHIFT) % 8;
    const LEN: usize = (Self::BELOW + Self::BITS).div_ceil(8);
    /// Whether it is all of a field, and fits a `u64` where it lies.
    const IS_SHORT: bool = Self::LEN <= 8 && Self::FIELD.runs() == 1;

    /// The index of its byte of significance `k`. Wraps, because unused constants are evaluated too.
    const fn index(k: usize) -> usize {
        let k = (H::Raw::PAD + Self::SHIFT) / 8 + k;
        if H::Raw::BIG { N.wrapping_sub(k + 1) } else { k }
    }

    /// The bits of that byte that belong to other fields.
    const fn others(k: usize) -> u8 {
        !((ones(Self::BITS) << Self::BELOW >> (8 * k)) as u8)
    }

    /// For a whole field, this may have other bits above the field's, which its codec ignores.
    #[inline(always)]
    pub const fn get<F: Raw>(storage: &[u8; N]) -> F {
        if const { !Self::IS_SHORT } {
            return Self::get_at(storage, 0);
        }
        let mut word = 0;
        each_byte!(K => {
            word |= (storage[const { Self::index(K) }] as u64) << const { 8 * K };
        });
        narrow((word >> Self::BELOW) as u128)
    }

    #[inline(always)]
    pub const fn set<F: Raw>(storage: &mut [u8; N], raw: F) {
        if const { !Self::IS_SHORT } {
            return Self::set_at(storage, 0, raw);
        }
        let word = (widen(raw) as u64) << Self::BELOW;
        // The optimiser does not join the stores of single bytes, with which a debug build is faster.
        macro_rules! as_one {
            ($($int:ty)*) => {$(
                if const { !cfg!(debug_assertions) && Self::BITS == <$int>::BITS as usize && Self::BELOW == 0 } {
                    let word = word as $int;
                    let first = Self::index(if H::Raw::BIG { Self::LEN - 1 } else { 0 });
                    *storage.split_at_mut(first).1.first_chunk_mut().unwrap() =
                        if H::Raw::BIG { word.to_be_bytes() } else { word.to_le_bytes() };
                    return;
                }
            )*};
        }
        as_one!(u16 u32 u64);
        each_byte!(K => {
            let byte = &mut storage[const { Self::index(K) }];
            *byte = *byte & const { Self::others(K) } | (word >> const { 8 * K }) as u8;
        });
    }
}

#[cold]
#[inline(never)]
#[track_caller]
pub(super) const fn refuse(refusal: &'static str) -> ! {
    panic!("{}", refusal)
}

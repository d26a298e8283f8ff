//! Values that are worked out from a layout, and the operators of `flags`.

use layout_describe::message::same;
use layout_describe::packed::{Layout, Pattern, PatternMut, Shape, Start};

use super::wrapper::{Wraps, unwrap, wrap};
use crate::packed::field_type::Packed;
use crate::packed::raw::{
    Raw, bytes_of, bytes_of_mut, is_wide, narrow, pattern, pattern_mut, recast, trim, widen,
};

/// An `R` that is zero but for what this call of `PatternMut` writes.
macro_rules! made_by {
    ($raw:ty, $($call:tt)*) => {{
        let mut raw = <$raw>::ZERO;
        pattern_mut::<$raw>(&mut raw).$($call)*;
        raw
    }};
}

/// What the fields hold in `new()`, but for those that are given a value.
pub const fn start<R: Raw>(layout: &Layout) -> R::Stored {
    recast(made_by!(R, put_starts(layout)))
}

/// The bits of an `R` that is kept as `stored`.
pub const fn stored<R: Raw>(stored: &R::Stored) -> Pattern<'_> {
    Pattern { bytes: bytes_of(stored), big: R::BIG, pad: R::PAD }
}

/// The shape of a struct of `N` bytes that gives no field a value, nor itself. As a function,
/// it is worked out only where it is needed.
pub const fn shape<T: Wraps, const N: usize>() -> &'static Shape {
    Described::<T, N>::SHAPE
}

struct Described<T, const N: usize>(T);

impl<T: Wraps, const N: usize> Described<T, N> {
    const BYTES: [u8; N] = {
        let mut bytes = [0; N];
        PatternMut { bytes: &mut bytes, big: false, pad: 0 }.put_starts(T::__LAYOUT);
        bytes
    };
    const START: Pattern<'static> = Pattern { bytes: &Self::BYTES, big: false, pad: 0 };
    const SHAPE: &'static Shape = &Shape::of_struct(T::__LAYOUT, &Self::START, false);
}

/// The value of `new()`.
#[inline(always)]
pub const fn new<T: Wraps + Packed>() -> T {
    const { wrap(start_of(T::SHAPE)) }
}

/// What a type of this shape holds in `new()`.
pub const fn start_of<R: Raw>(shape: &Shape) -> R {
    let Start::Preset(value) = shape.start else { return R::ZERO };
    made_by!(R, copy(0, shape.bits, *value, 0))
}

/// The bits of the `write_1_to_clear` fields.
pub const fn clear_mask<R: Raw>(layout: &Layout) -> R {
    made_by!(R, set_clearing(layout))
}

/// The `…Bits` type of a `flags` struct.
pub trait Named: Wraps {
    /// The constant of each field, with its name.
    const NAMED_FLAGS: &'static [(&'static str, Self)];
}

/// Marks a `flags` struct none of whose getters has the name of a call of `FlagsMut`.
pub trait Changes {}

/// The bits of field `index`, and no others.
pub const fn flag<T: Wraps + Packed>(index: usize) -> T {
    wrap(made_by!(T::Raw, set_field(&T::__LAYOUT.all[index])))
}

/// The bits of every `bool` field that is not reserved.
pub const fn all_flags<T: Wraps + Packed>() -> T {
    wrap(made_by!(T::Raw, set_flags(T::__LAYOUT)))
}

#[derive(Clone, Copy)]
pub enum Operator {
    Or,
    And,
    Xor,
    Without,
}

impl Operator {
    #[inline(always)]
    const fn apply(self, a: u128, b: u128) -> u128 {
        match self {
            Self::Or => a | b,
            Self::And => a & b,
            Self::Xor => a ^ b,
            Self::Without => a & !b,
        }
    }
}

#[inline(always)]
pub const fn combine<T: Wraps + Packed>(a: T, operator: Operator, b: T) -> T {
    let (mut a, b) = (unwrap(a), unwrap(b));
    if const { !is_wide::<T>() } {
        return wrap(narrow(operator.apply(widen(a), widen(b))));
    }
    let (bytes, mut i) = (bytes_of_mut(&mut a), 0);
    while i < bytes.len() {
        bytes[i] = operator.apply(bytes[i] as u128, bytes_of(&b)[i] as u128) as u8;
        i += 1;
    }
    wrap(a)
}

/// Every bit set.
pub const fn full<T: Wraps + Packed>() -> T {
    wrap(made_by!(T::Raw, fill(0, T::BITS)))
}

#[inline(always)]
pub const fn is_zero<T: Wraps + Packed>(value: T) -> bool {
    if const { !is_wide::<T>() } {
        return widen(unwrap(value)) == 0;
    }
    same(bytes_of(&unwrap(value)), bytes_of(&T::Raw::ZERO))
}

/// The bits of a number, as the `default` of a struct. A rule checks that they fit.
pub const fn number<R: Raw>(number: u128, bits: usize) -> R::Stored {
    recast(made_by!(R, put(0, if bits < 128 { bits } else { 128 }, number)))
}

/// The lowest 128 of the `bits` bits of `raw`, for an error.
#[inline(always)]
pub const fn low_bits<R: Raw>(raw: &R, bits: usize) -> u128 {
    if const { is_wide::<R>() } { pattern(raw).bits(0, 128) } else { widen(trim(*raw, bits)) }
}

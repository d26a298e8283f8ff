//! Values that are worked out from a layout, and the operators of `flags`.

use layout_describe::packed::{Field, Kind, Layout, Pattern, Preset, Role, Shape, Start};

use layout_describe::message::same;

use super::wrapper::{Wraps, unwrap, wrap};
use crate::packed::field_type::Packed;
use crate::packed::raw::{
    Raw, bytes_of, bytes_of_mut, copy, is_wide, narrow, pattern, put, recast, trim, widen,
};

/// What the fields hold in `new()`, but for those that are given a value.
pub const fn start<R: Raw>(layout: &Layout) -> R::Stored {
    let (mut raw, fields, mut i) = (R::ZERO, layout.fields(), 0);
    while i < fields.len() {
        if let (Preset::None, Start::Preset(value)) = (fields[i].preset, fields[i].item.start) {
            let mut piece = 0;
            while fields[i].fits() && piece < fields[i].count() * fields[i].runs() {
                let runs = fields[i].runs();
                let at = fields[i].run(piece % runs).piece(piece / runs);
                copy::<R>(bytes_of_mut(&mut raw), at.shift, at.bits, (*value, at.value_shift));
                piece += 1;
            }
        }
        i += 1;
    }
    recast(raw)
}

/// The bits of an `R` that is kept as `stored`.
pub const fn stored<R: Raw>(stored: &R::Stored) -> Pattern<'_> {
    Pattern { bytes: bytes_of(stored), big: R::BIG, pad: R::PAD }
}

/// What a type of this shape holds in `new()`.
pub const fn start_of<R: Raw>(shape: &Shape) -> R {
    let mut raw = R::ZERO;
    if let Start::Preset(value) = shape.start {
        copy::<R>(bytes_of_mut(&mut raw), 0, shape.bits, (*value, 0));
    }
    raw
}

/// Sets the bits of the `write_1_to_clear` fields.
pub const fn clear_mask<R: Raw>(layout: &Layout) -> R {
    let (mut raw, mut i) = (R::ZERO, 0);
    while i < layout.fields().len() {
        let field = &layout.fields()[i];
        let mut piece = 0;
        while has_clearing(field) && piece < field.count() * field.runs() {
            let (at, mut bit) = (field.run(piece % field.runs()).piece(piece / field.runs()), 0);
            while bit < at.bits {
                if clears(field, at.value_shift + bit) {
                    put::<R>(bytes_of_mut(&mut raw), at.shift + bit, 1, 1);
                }
                bit += 1;
            }
            piece += 1;
        }
        i += 1;
    }
    raw
}

/// Whether `field`, or a field within it, is `write_1_to_clear`.
const fn has_clearing(field: &Field) -> bool {
    let (fields, mut i) = (inner_fields(field), 0);
    while i < fields.len() && !has_clearing(&fields[i]) {
        i += 1;
    }
    field.clears || i < fields.len()
}

/// Whether that holds of the bit with this number in an element of `field`.
const fn clears(field: &Field, bit: usize) -> bool {
    let (fields, mut i) = (inner_fields(field), 0);
    while i < fields.len() && !field.clears {
        let (inner, mut piece) = (&fields[i], 0);
        while piece < inner.count() * inner.runs() {
            let at = inner.run(piece % inner.runs()).piece(piece / inner.runs());
            if at.shift <= bit && bit < at.shift + at.bits {
                return clears(inner, at.value_shift + bit - at.shift);
            }
            piece += 1;
        }
        i += 1;
    }
    field.clears
}

const fn inner_fields(field: &Field) -> &'static [Field] {
    if let Kind::Struct(layout) = field.item.kind { layout.fields() } else { &[] }
}

/// The `…Bits` type of a `flags` struct.
pub trait Named: Wraps {
    /// The constant of each field, with its name.
    const NAMED_FLAGS: &'static [(&'static str, Self)];
}

/// The bits of field `index`, and no others.
pub const fn flag<T: Wraps + Packed>(index: usize) -> T {
    let (field, mut raw, mut i) = (&T::__LAYOUT.all[index], T::Raw::ZERO, 0);
    while field.fits() && i < field.spans() {
        let (mut start, end) = field.span(i);
        while start < end {
            put::<T::Raw>(bytes_of_mut(&mut raw), field.shift_of(start, start + 1), 1, 1);
            start += 1;
        }
        i += 1;
    }
    wrap(raw)
}

/// The bits of every `bool` field that is not reserved.
pub const fn all_flags<T: Wraps + Packed>() -> T {
    let (fields, mut all, mut i) = (T::__LAYOUT.fields(), wrap(Raw::ZERO), 0);
    while i < fields.len() {
        if let (Kind::Bool, Role::Plain) = (fields[i].item.kind, fields[i].role) {
            all = combine(all, Operator::Or, flag(i));
        }
        i += 1;
    }
    all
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
    let (mut raw, mut i) = (T::Raw::ZERO, 0);
    while i < size_of::<T>() {
        bytes_of_mut(&mut raw)[i] = 0xFF;
        i += 1;
    }
    wrap(trim(raw, T::BITS))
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
    let mut raw = R::ZERO;
    put::<R>(bytes_of_mut(&mut raw), 0, if bits < 128 { bits } else { 128 }, number);
    recast(raw)
}

/// The lowest 128 of the `bits` bits of `raw`, for an error.
#[inline(always)]
pub const fn low_bits<R: Raw>(raw: &R, bits: usize) -> u128 {
    if const { is_wide::<R>() } { pattern(raw).bits(0, 128) } else { widen(trim(*raw, bits)) }
}

//! The rules of packed types that need the widths of their fields, and so are checked by `const`s.

use super::error::Outcome;
use super::layout::width_of;
use super::raw::ones;
use super::{Field, Kind, Layout, Role, Shape};
use crate::message::{Message, Verdict};

/// The declared width is the sum of the fields. A `sparse` struct, one that uses `at`, may end in a gap.
pub const fn check_width(layout: &Layout, sparse: bool) -> Verdict {
    let (taken, declared) = (width_of(layout.all), layout.bits);
    if declared == 0 {
        return Some(Message::new("the fields take no bits: a packed struct needs at least one"));
    }
    if taken == declared || (taken < declared && sparse) {
        return None;
    }
    let message =
        Message::new("fields take ").count(taken, "bit").text(", but `u").number(declared);
    let message = message.text("` holds ").number(declared);
    let message = if taken > declared {
        message.text(": narrow them by ").number(taken - declared)
    } else if declared - taken <= 128 {
        message.text(": add `_reserved: u").number(declared - taken).text("`")
    } else {
        message.text(": reserve ").number(declared - taken).text(" more")
    };
    Some(message.text(", or declare `u").number(taken).text("`"))
}

const fn overlap(a: &Field, b: &Field) -> bool {
    a.bits > 0 && b.bits > 0 && a.offset < b.end() && b.offset < a.end()
}

/// Writes "`name` (bits 4..8)".
const fn describe(message: Message, field: &Field) -> Message {
    message
        .text("`")
        .text(field.name)
        .text("` (bits ")
        .number(field.offset)
        .text("..")
        .number(field.end())
        .text(")")
}

/// Field `index` shares no bit with an earlier one.
pub const fn check_overlap(layout: &Layout, index: usize) -> Verdict {
    let (field, mut i) = (&layout.all[index], 0);
    while i < index {
        if overlap(field, &layout.all[i]) {
            let message =
                describe(describe(Message::new(""), field).text(" overlaps "), &layout.all[i]);
            return Some(
                message.text(": move it with `at`, or make it a `view(...)` of the struct"),
            );
        }
        i += 1;
    }
    None
}

/// A view's getter cannot fail, and its setter cannot leave a field invalid.
pub const fn check_view(layout: &Layout, index: usize, writable: bool) -> Verdict {
    let (view, fields) = (&layout.all[index], layout.fields());
    let message = describe(Message::new("the view "), view);
    if view.end() > layout.bits {
        return Some(
            message
                .text(" reaches past the struct's ")
                .count(layout.bits, "bit")
                .text(": lower `at`"),
        );
    }
    if !view.item.total {
        return Some(message.text(" could find any bits, and its type refuses some: use an integer, or an enum with an `other` variant"));
    }
    let mut i = 0;
    while writable && i < fields.len() {
        if overlap(view, &fields[i]) && !fields[i].is_total() {
            return Some(
                describe(message.text(" could put invalid bits in "), &fields[i])
                    .text(": add `read_only` to the view"),
            );
        }
        i += 1;
    }
    None
}

/// `bits = N` leaves at least one bit, and adds none. A type that is no plain `integer` has its own error.
pub const fn check_bits(integer: Option<Shape>, bits: usize) -> Verdict {
    let Some(Shape { bits: full, .. }) = integer else { return None };
    if bits == 0 {
        Some(Message::new("a field needs at least 1 bit"))
    } else if bits > full {
        let message = Message::new("`bits = ")
            .number(bits)
            .text("` is wider than the field's type, which has ");
        Some(message.number(full).text(": use a wider type"))
    } else {
        None
    }
}

/// What `bits = N` makes of an `integer`, if neither is at fault.
pub const fn narrowed(integer: Option<Shape>, bits: usize) -> Option<Shape> {
    match (integer, check_bits(integer, bits)) {
        (Some(shape), None) => Some(shape.narrowed(bits)),
        _ => None,
    }
}

/// The flag operators can make any pattern.
pub const fn check_flags(layout: &Layout) -> Verdict {
    let (fields, mut i) = (layout.fields(), 0);
    while i < fields.len() {
        if !fields[i].is_total() {
            let message = Message::new("the operators of `flags` could put invalid bits in `")
                .text(fields[i].name);
            let fixed = matches!(fields[i].role, Role::Fixed | Role::FixedReserved);
            return Some(message.text(if fixed {
                "`: use `default` for `fixed`"
            } else {
                "`: give its enum an `other` variant"
            }));
        }
        i += 1;
    }
    None
}

/// Writes "300 does not fit a 4-bit field, which holds 0 to 15".
const fn out_of_range(negative: bool, magnitude: u128, bits: usize, signed: bool) -> Message {
    let message = Message::new(if negative { "-" } else { "" }).wide_number(magnitude);
    let message = message.text(" does not fit ").count(bits, "bit").text(", whose range is ");
    if signed {
        message.text("-").wide_number(ones(bits - 1) + 1).text(" to ").wide_number(ones(bits - 1))
    } else {
        message.text("0 to ").wide_number(ones(bits))
    }
}

const fn in_range(negative: bool, magnitude: u128, bits: usize, signed: bool) -> bool {
    match (signed, negative) {
        _ if bits == 0 || magnitude == 0 => true,
        (false, true) => false,
        (false, false) => magnitude <= ones(bits),
        (true, true) => magnitude - 1 <= ones(bits - 1),
        (true, false) => magnitude <= ones(bits - 1),
    }
}

/// A bare number as a `default` or `fixed` value. A field that has no `shape` has its own error.
pub const fn check_literal(shape: Option<Shape>, negative: bool, magnitude: u128) -> Verdict {
    let Some(shape) = shape else { return None };
    let signed = match shape.kind {
        Kind::Unsigned => false,
        Kind::Signed => true,
        _ => return Some(Message::new("this field is not an integer: write a value of its type")),
    };
    if in_range(negative, magnitude, shape.bits, signed) {
        return None;
    }
    Some(
        out_of_range(negative, magnitude, shape.bits, signed)
            .text(": change the value, or widen the field"),
    )
}

/// The bits of a bare number.
pub const fn literal(shape: &Shape, negative: bool, magnitude: u128) -> u128 {
    (if negative { magnitude.wrapping_neg() } else { magnitude }) & ones(shape.bits)
}

/// Any other `default` or `fixed` value.
pub const fn check_preset(shape: &Shape, outcome: Outcome) -> Verdict {
    let Some(fault) = outcome.0 else { return None };
    let value = fault.found;
    Some(match shape.kind {
        Kind::Unsigned => out_of_range(false, value, shape.bits, false),
        Kind::Signed => {
            out_of_range((value as i128) < 0, (value as i128).unsigned_abs(), shape.bits, true)
        }
        _ => Message::new("a narrowed field of this value does not fit its bits"),
    })
}

/// An enum's discriminant fits its width. `negative` is `value < 0` in the discriminant's own type.
pub const fn check_discriminant(value: i128, negative: bool, bits: usize, signed: bool) -> Verdict {
    let magnitude = if negative { value.unsigned_abs() } else { value as u128 };
    if in_range(negative, magnitude, bits, signed) {
        return None;
    }
    Some(
        out_of_range(negative, magnitude, bits, signed)
            .text(": change the discriminant, or widen the enum"),
    )
}

/// The `other` variant can hold every pattern, and nothing else.
pub const fn check_other(payload: &Shape, bits: usize, signed: bool) -> Verdict {
    if payload.bits == bits && matches!(payload.kind, Kind::Unsigned | Kind::Signed) {
        return None;
    }
    let message =
        Message::new("the `other` variant must hold an integer of the enum's ").count(bits, "bit");
    Some(message.text(if signed { ": use `i" } else { ": use `u" }).number(bits).text("`"))
}

//! The rules of packed types that need the widths of their fields, and so are checked by `const`s.

use super::declare::Draft;
use super::error::Outcome;
use super::layout::{Field, Kind, Layout, Preset, Shape};
use super::pattern::{Pattern, ones};
use crate::message::{Message, Verdict};

/// The declared width is the sum of the fields. A `sparse` struct, one that uses `at`, may end in a gap.
pub const fn check_width(layout: &Layout, sparse: bool) -> Verdict {
    let (taken, declared) = (layout.taken, layout.bits);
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
    let message = message.text(", or declare `u").number(taken).text("`");
    let mut fields = layout.fields();
    while let (true, [field, rest @ ..]) = (taken < declared, fields) {
        if field.scale > 0 && field.item.bits == field.type_bits {
            let message = message.text("; with its `shift`, `").text(field.name).text("` stores ");
            return Some(message.count(field.bits, "bit").text(", so its type may be too narrow"));
        }
        fields = rest;
    }
    Some(message)
}

/// A variant's tag and fields fit the width of its enum.
pub const fn check_variant(layout: &Layout) -> Verdict {
    let (taken, tag, declared) = (layout.taken, layout.all[0].bits, layout.bits);
    if taken <= declared {
        return None;
    }
    let message = Message::new("`").text(layout.name).text("` takes ").count(taken, "bit");
    let message = message.text(", ").number(tag).text(" for the tag and ").number(taken - tag);
    let message = message.text(" for its fields, but `u").number(declared).text("` holds ");
    let message = message.number(declared).text(": narrow them by ").number(taken - declared);
    Some(message.text(", or declare `u").number(taken).text("`"))
}

/// The offsets at which a run of bits starts and ends.
type Span = (usize, usize);

/// A span of `a`, and one of `b` that shares a bit with it.
const fn overlap(a: &Field, b: &Field) -> Option<(Span, Span)> {
    let mut i = 0;
    while i < a.spans() && a.offset < b.end && b.offset < a.end {
        let ours = a.span(i);
        match b.span_from(ours.0) {
            Some(theirs) if theirs.0 < ours.1 && ours.0 < ours.1 => return Some((ours, theirs)),
            _ => i += 1,
        }
    }
    None
}

/// Writes "`name` (bits 4..8)".
const fn describe(message: Message, field: &Field, (start, end): Span) -> Message {
    message
        .text("`")
        .text(field.name)
        .text("` (bits ")
        .number(start)
        .text("..")
        .number(end)
        .text(")")
}

/// Field `index` shares no bit with an earlier one.
pub const fn check_overlap(layout: &Layout, index: usize) -> Verdict {
    let (field, mut i) = (&layout.all[index], 0);
    while i < index {
        if let Some((ours, theirs)) = overlap(field, &layout.all[i]) {
            let message = describe(Message::new(""), field, ours).text(" overlaps ");
            let message = describe(message, &layout.all[i], theirs).text(": move it with `at`");
            return Some(match layout.tag {
                Some(_) => message,
                None => message.text(", or make it a `view(...)` of the struct"),
            });
        }
        i += 1;
    }
    None
}

/// No field shares a bit with another.
pub const fn check_overlaps(layout: &Layout) -> Verdict {
    // The fields so far lie between these offsets, and most declarations go on at one end.
    let (fields, mut start, mut end, mut i) = (layout.fields(), usize::MAX, 0, 0);
    while i < fields.len() {
        let field = &fields[i];
        if field.offset < end && start < field.end {
            if let Some(message) = check_overlap(layout, i) {
                return Some(message);
            }
        }
        start = if field.offset < start { field.offset } else { start };
        end = if field.end > end { field.end } else { end };
        i += 1;
    }
    None
}

/// A view's getter cannot fail, and its setter cannot leave a field invalid.
pub const fn check_view(layout: &Layout, index: usize, writable: bool) -> Verdict {
    let (view, fields) = (&layout.all[index], layout.fields());
    let message = describe(Message::new("the view "), view, (view.offset, view.end));
    if !view.fits() {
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
        if let (false, Some((_, span))) = (fields[i].is_total(), overlap(view, &fields[i])) {
            return Some(
                describe(message.text(" could put invalid bits in "), &fields[i], span)
                    .text(": add `read_only` to the view"),
            );
        }
        i += 1;
    }
    None
}

/// `bits = N` leaves at least one bit, and adds none.
pub const fn check_bits(draft: &Draft) -> Verdict {
    let (Some(bits), Field { item, scale, .. }) = (draft.bits, draft.field) else { return None };
    if bits == 0 {
        Some(Message::new("a field needs at least 1 bit"))
    } else if bits.saturating_add(scale) > item.bits {
        Some(too_wide(Message::new("`bits = ").number(bits).text("`"), &draft.field))
    } else {
        None
    }
}

const fn too_wide(subject: Message, field: &Field) -> Message {
    let subject = match field.scale {
        0 => subject,
        scale => subject.text(" with `shift = ").number(scale).text("`"),
    };
    let message = subject.text(" is wider than the field's type, which has ");
    message.number(field.item.bits).text(": use a wider type")
}

/// The ranges of `at` share no bit, and have as many as the field stores.
pub const fn check_ranges(draft: &Draft) -> Verdict {
    let (field, covered) = (draft.field, draft.ranges_bits());
    let mut i = 0;
    while i < field.runs() * field.runs() {
        let (later, earlier) = (i / field.runs(), i % field.runs());
        let (a, b) = (field.range(earlier), field.range(later));
        if earlier < later && a.0 < b.1 && b.0 < a.1 {
            let message = range(range(Message::new("the pieces "), a).text(" and "), b);
            return Some(message.text(" overlap: give each bit to one of them"));
        }
        i += 1;
    }
    let message = Message::new("`at` covers ").count(covered, "bit");
    if field.runs() > 1 && field.item.bits > 128 {
        let message = Message::new("a field in pieces can have at most 128 bits, not ");
        return Some(message.number(field.item.bits).text(": split it"));
    }
    if draft.bits.is_none() && draft.is_narrowed_by_ranges() {
        let fits = covered.saturating_add(field.scale) <= field.item.bits;
        return if fits { None } else { Some(too_wide(message.text(", and that"), &field)) };
    }
    if covered == row_bits(draft) {
        return None;
    }
    let subject = if field.stride.is_some() { "an element" } else { "the field" };
    let message = message.text(", but ").text(subject).text(" stores ").number(row_bits(draft));
    Some(message.text(match (field.dims, field.stride) {
        ([_, ..], None) => ": cover the whole array, or its first element and add `stride`",
        _ => ": change the range or the type",
    }))
}

/// Writes "4..=7".
const fn range(message: Message, (start, end): Span) -> Message {
    let message = message.number(start);
    if end - start == 1 { message } else { message.text("..=").number(end - 1) }
}

/// How many bits the field stores, or with a stride each outermost element.
const fn row_bits(draft: &Draft) -> usize {
    let stored = draft.narrowed().bits.saturating_sub(draft.field.scale);
    match draft.field.count().checked_div(draft.field.rows()) {
        Some(count) => stored.saturating_mul(count),
        None => stored,
    }
}

/// `shift = N` drops low bits of an integer, and leaves one at least.
pub const fn check_shift(draft: &Draft) -> Verdict {
    let Field { item, scale, .. } = draft.field;
    if !item.is_integer() {
        Some(Message::new("`shift` drops the low bits of an integer, and this is none: remove it"))
    } else if scale >= item.bits && draft.bits.is_none() && draft.field.ranges.is_empty() {
        let message = Message::new("`shift = ").number(scale).text("` leaves none of the type's ");
        Some(message.count(item.bits, "bit").text(": lower it, or use a wider type"))
    } else {
        None
    }
}

/// `stride = N` keeps the elements apart.
pub const fn check_stride(draft: &Draft) -> Verdict {
    let field = &draft.field;
    let Some(stride) = field.stride else { return None };
    let message = Message::new("`stride = ").number(stride);
    if field.runs() == 1 && stride < row_bits(draft) {
        let message = message.text("` is less than an element's ").count(row_bits(draft), "bit");
        return Some(message.text(": raise it to ").number(row_bits(draft)).text(" at least"));
    }
    // Elements in pieces may interleave. If any two collide, one collides with the first.
    let mut i = field.runs();
    while field.runs() > 1 && i < field.spans() {
        let (span, mut run) = (field.span(i), 0);
        while run < field.runs() {
            let first = field.range(run);
            if span.0 < first.1 && first.0 < span.1 {
                let message = message.text("` puts element ").number(i / field.runs());
                let message = range(message.text(" at "), span).text(", over the first at ");
                return Some(range(message, first).text(": raise it"));
            }
            run += 1;
        }
        i += 1;
    }
    None
}

/// `modify` zeroes a `write_1_to_clear` field, and the hardware clears its bits one by one.
pub const fn check_clears(draft: &Draft) -> Verdict {
    if draft.field.is_total() {
        return None;
    }
    Some(Message::new(
        "a `write_1_to_clear` field can hold any bits, and this one refuses some: use `bool` or an integer, and no `fixed`",
    ))
}

/// The `Err` of a `Result` can hold every pattern of its `Ok`, and nothing else.
pub const fn check_result(ok: &Shape, err: &Shape) -> Verdict {
    if err.bits == ok.bits && err.is_integer() {
        return None;
    }
    let message = Message::new("`Err` keeps the bits it finds, so it must be an integer of ");
    Some(message.count(ok.bits, "bit").text(": use `u").number(ok.bits).text("`"))
}

/// The flag operators can make any pattern.
pub const fn check_flags(layout: &Layout) -> Verdict {
    check_total(Message::new("the operators of `flags` could put invalid bits in `"), layout)
}

/// The derive called `name` may make a value from any pattern of the storage, which has `storage` bits.
pub const fn check_derive(layout: &Layout, name: &str, storage: usize) -> Verdict {
    let message = Message::new("`derive(").text(name).text(")` could ");
    if layout.bits < storage {
        let message = message.text("set the ").count(storage - layout.bits, "spare bit");
        let message =
            message.text(" that ").count(layout.bits, "bit").text(" leave in a storage of ");
        let message = message.number(storage).text(": widen the struct to `u").number(storage);
        return Some(message.text("`, or store its `to_bytes()` instead"));
    }
    check_total(message.text("put invalid bits in `"), layout)
}

const fn check_total(message: Message, layout: &Layout) -> Verdict {
    let (fields, mut i) = (layout.fields(), 0);
    while i < fields.len() {
        if !fields[i].is_total() {
            return Some(message.text(fields[i].name).text(if fields[i].is_fixed() {
                "`: use `default` for `fixed`"
            } else {
                "`: give its enum an `other` variant, or make the field a `Result`"
            }));
        }
        i += 1;
    }
    None
}

/// A struct's `default` is a valid value, of which `outcome` tells, with no bit past the width.
/// `with_presets` is the same value, with the fields' own `default` and `fixed` values written in.
pub const fn check_reset(
    layout: &Layout,
    reset: Pattern<'_>,
    with_presets: Pattern<'_>,
    outcome: Outcome,
) -> Verdict {
    let (spare, all) = (8 * reset.bytes.len() - layout.bits, Pattern { pad: 0, ..reset });
    if all.bits(0, reset.pad) != 0 || reset.bits(layout.bits, spare - reset.pad) != 0 {
        let message = Message::new("this sets a bit past the struct's ").count(layout.bits, "bit");
        return Some(message.text(": change the value"));
    }
    let (fields, mut i) = (layout.fields(), 0);
    while i < fields.len() {
        let (mut bit, is_given) =
            (0, fields[i].fits() && !matches!(fields[i].preset, Preset::None));
        while let (true, Some((start, end))) = (is_given, fields[i].span_from(bit)) {
            let offset = if bit > start { bit } else { start };
            let shift = fields[i].shift_of(offset, offset + 1);
            if reset.bits(shift, 1) != with_presets.bits(shift, 1) {
                let message = Message::new("this disagrees with the value given to ");
                return Some(
                    describe(message, &fields[i], (start, end)).text(": change one of them"),
                );
            }
            bit = offset + 1;
        }
        i += 1;
    }
    match outcome.found() {
        Some(found) => Some(
            Message::new("this is no valid value, since a field refuses its bits, ")
                .wide_number(found)
                .text(": change them, or give its enum an `other` variant"),
        ),
        None => None,
    }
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

/// A bare number as the `default` or `fixed` value of a field.
pub const fn check_literal(draft: &Draft, negative: bool, magnitude: u128) -> Verdict {
    let shape = draft.narrowed();
    if !shape.is_integer() {
        return Some(Message::new("this field is not an integer: write a value of its type"));
    }
    let signed = matches!(shape.kind, Kind::Signed);
    if !in_range(negative, magnitude, shape.bits, signed) {
        let message = out_of_range(negative, magnitude, shape.bits, signed);
        return Some(message.text(": change the value, or widen the field"));
    }
    check_low_bits(draft, magnitude)
}

const fn check_low_bits(draft: &Draft, value: u128) -> Verdict {
    let scale = draft.field.scale;
    if value & ones(scale) == 0 {
        return None;
    }
    let message = Message::new("with `shift = ").number(scale).text("`, the value must be a ");
    Some(message.text("multiple of ").wide_number(ones(scale).wrapping_add(1)))
}

/// A number as the `default` of a struct of `bits` bits.
pub const fn check_reset_number(bits: usize, negative: bool, magnitude: u128) -> Verdict {
    if in_range(negative, magnitude, bits, false) {
        return None;
    }
    Some(out_of_range(negative, magnitude, bits, false).text(": change the value"))
}

/// Any other `default` or `fixed` value, of which `outcome` tells whether it fits.
pub const fn check_preset(draft: &Draft, outcome: Outcome) -> Verdict {
    let (Some(value), Shape { bits, kind, .. }) = (outcome.found(), draft.narrowed()) else {
        return None;
    };
    Some(match (check_low_bits(draft, value), kind) {
        (Some(message), _) => message,
        (_, Kind::Unsigned) => out_of_range(false, value, bits, false),
        (_, Kind::Signed) => {
            out_of_range((value as i128) < 0, (value as i128).unsigned_abs(), bits, true)
        }
        _ => Message::new("a narrowed field of this value does not fit its bits"),
    })
}

/// An enum's discriminant fits its width. `negative` is `value < 0` in the discriminant's own type.
/// `holder` is what has that width: the enum, or its tag.
pub const fn check_discriminant(
    value: i128,
    negative: bool,
    (bits, signed): (usize, bool),
    holder: &str,
) -> Verdict {
    let magnitude = if negative { value.unsigned_abs() } else { value as u128 };
    if in_range(negative, magnitude, bits, signed) {
        return None;
    }
    Some(
        out_of_range(negative, magnitude, bits, signed)
            .text(": change the discriminant, or widen the ")
            .text(holder),
    )
}

/// The `other` variant can hold every pattern, and nothing else.
pub const fn check_other(payload: &Shape, bits: usize, signed: bool) -> Verdict {
    if payload.bits == bits && payload.is_integer() {
        return None;
    }
    let message =
        Message::new("the `other` variant must hold an integer of the enum's ").count(bits, "bit");
    Some(message.text(if signed { ": use `i" } else { ": use `u" }).number(bits).text("`"))
}

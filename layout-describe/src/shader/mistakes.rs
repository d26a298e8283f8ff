//! The mistakes in a shader struct that need its fields' shapes, and so are found by `const`s.

use super::field_options::{Mark, Marking};
use super::members::Member;
use super::type_layout::{Class, Kind, Matrix, Scalar, Shape};
use crate::message::{Message, Verdict};

/// A type that is written or read on its own.
pub const fn check_root(shape: &Shape) -> Verdict {
    match shape.kind {
        Kind::Packed(packed) if packed.bits > 32 => {
            let message = Message::new("`").text(packed.name()).text("` has ").number(packed.bits);
            Some(
                message
                    .text(" bits, but a shader holds a packed type in a 32-bit `uint`: split it"),
            )
        }
        Kind::Array {
            len: Some(2..=4),
            element: &Shape { kind: Kind::Array { ambiguous: true, .. }, .. },
            ..
        } => Some(Message::new(
            "this could be a matrix, vectors or arrays, which are laid out differently: make it a field marked \
             `#[shader(matrix)]`, `#[shader(vector)]` or `#[shader(array)]`",
        )),
        Kind::Array { len: Some(len), ambiguous: true, .. } => {
            let message = Message::new("an array of ")
                .number(len)
                .text(" scalars could be a `vec")
                .number(len);
            let message = message
                .text("` or an array, which are laid out differently: make it a field marked ");
            Some(message.text("`#[shader(vector)]` or `#[shader(array)]`"))
        }
        Kind::Array { len: Some(0), .. } => {
            Some(Message::new("a shader array needs at least 1 element"))
        }
        Kind::Array { element, .. } if !element.is_sized() => Some(Message::new(
            "the elements of an array cannot be runtime-sized: give the inner one a length",
        )),
        Kind::Array { element, .. } => check_root(element),
        Kind::Matrix(Matrix { scalar, .. }) if !matches!(scalar.class, Class::Float) => {
            Some(Message::new(
                "a matrix holds floats: for an array of integer vectors, use `#[shader(vector)]`",
            ))
        }
        _ => None,
    }
}

/// A type that is read from a buffer.
pub const fn check_readable(shape: &Shape) -> Verdict {
    let (members, mut i) = (shape.innermost().members(), 0);
    while i < members.len() && !members[i].shape.is_borrowed {
        i += 1;
    }
    let subject = match shape.is_borrowed {
        false => return None,
        true if i < members.len() => Message::new("the field `").text(members[i].name).text("`"),
        true => Message::new("this type"),
    };
    Some(subject.text(
        " holds a reference, which can be written but not read: read into a struct that has a `Vec`, a `Box` or the value there",
    ))
}

/// The type of a field has a layout under `rule`. If it has one under any other, it lacks only a derive.
pub const fn check_type(ty: &str, rule: &str, has_own: bool, has_any: bool) -> Verdict {
    let message = Message::new("`").text(ty);
    match (has_own, has_any) {
        (true, _) => None,
        (_, false) => Some(message.text(
            "` has no shader layout: use a number of 8, 16, 32 or 64 bits, an array, 2 to 4 `#[lanes]`, a struct with this one's \
             derives, or an enum or struct that derives `Packed`; glam, mint and half types need the feature of that name, and other crates' types need `via`",
        )),
        _ => Some(message.text("` has no layout under this rule: derive `").text(rule).text("` for it too")),
    }
}

/// A field of type `ty` with `via`. `layout` is the verdict on the type that it is laid out as.
pub const fn check_via(layout: Verdict, ty: &str, via: &str, converts: bool) -> Verdict {
    if layout.is_some() || converts {
        return layout;
    }
    let message =
        Message::new("`via` needs `").text(ty).text("` to be `Clone`, and to convert to `");
    let message = message.text(via).text("` and back with `From`: ");
    Some(match ty.as_bytes() {
        [b'[', ..] | [b'V', b'e', b'c', b'<', ..] => message
            .text("for an array or a `Vec`, name the whole type, as in `via = Vec<[f32; 3]>`"),
        _ => message.text("implement those, or go by a type that has them"),
    })
}

/// A field of type `ty` with `skip`.
pub const fn check_skip(ty: &str, has_default: bool) -> Verdict {
    if has_default {
        return None;
    }
    let message = Message::new("a field with `skip` is `Default` when it is read, and `").text(ty);
    Some(message.text("` has none: implement it, or hold an `Option`"))
}

/// The type of a field, with its mark.
pub const fn check_field<M: Mark>(shape: &Shape, is_last: bool) -> Verdict {
    let text = match (M::MARKING, shape.kind, shape.innermost().kind) {
        (_, Kind::Array { len: None, .. }, _) if !is_last => {
            "a runtime-sized array must be the last field: move it, or use `[T; N]`"
        }
        (_, Kind::Struct { .. }, _) if !shape.is_sized() => {
            "a struct that ends in a runtime-sized array cannot be nested: move the array to the outer struct"
        }
        (
            Marking::Atomic,
            _,
            Kind::Scalar(Scalar { class: Class::Unsigned | Class::Signed, size: 4 })
            | Kind::Packed(_),
        ) if shape.innermost().is_atomic => return check_root(shape),
        (Marking::Atomic, ..) => {
            "`atomic` needs a `u32`, an `i32`, a packed type, or arrays of those: remove it, or change the type"
        }
        (Marking::None, ..)
        | (Marking::Vector, _, Kind::Vector(..))
        | (Marking::Matrix, _, Kind::Matrix(Matrix { row_major: false, .. }))
        | (Marking::RowMajor, _, Kind::Matrix(Matrix { row_major: true, .. }))
        | (Marking::Array, Kind::Array { .. }, _) => return check_root(shape),
        (Marking::Vector, ..) => {
            "`vector` needs an innermost array of 2 to 4 scalars: remove it, or change the type"
        }
        (Marking::Matrix | Marking::RowMajor, Kind::Array { len: Some(1), .. }, _)
        | (
            Marking::Matrix | Marking::RowMajor,
            Kind::Array { element: &Shape { kind: Kind::Array { len: Some(1), .. }, .. }, .. },
            _,
        ) => {
            "a matrix has 2 to 4 rows and columns: for HLSL's `float2x1` use a `vector`, and for its `float1x2` an `array`"
        }
        (Marking::Matrix | Marking::RowMajor, ..) => {
            "a matrix is `[[T; rows]; columns]`, with 2 to 4 of each: remove the option, or change the type"
        }
        (Marking::Array, ..) => "`array` needs a field that is an array: remove it",
    };
    Some(Message::new(text))
}

/// The `offset` of member `index`, among members that have been placed.
pub const fn check_offset(members: &[Member], index: usize) -> Verdict {
    let member = &members[index];
    let Some(offset) = member.by_hand.offset else { return None };
    let free = if index > 0 { members[index - 1].reserved_end() } else { 0 };
    let message = Message::new("offset ").number(offset);
    if offset < free {
        let message = message.text(" overlaps `").text(members[index - 1].name);
        let message = message.text("`, which ends at ").number(free);
        Some(message.text(": use ").number(member.offset).text(" or more"))
    } else if offset % member.align() != 0 {
        let message = message.text(" is not a multiple of the field's alignment, ");
        Some(message.number(member.align()).text(": use ").number(member.offset))
    } else if member.offset != offset {
        let message = message.text(" would split the vector between two rows of 16 bytes: use ");
        Some(message.number(member.offset))
    } else {
        None
    }
}

/// The `align` of a member.
pub const fn check_align(member: &Member) -> Verdict {
    let Some(align) = member.by_hand.align else { return None };
    if !align.is_power_of_two() {
        Some(Message::new("`align` must be a power of two, and ").number(align).text(" is not"))
    } else if align < member.shape.align {
        let message = Message::new("the field needs an alignment of ")
            .number(member.shape.align)
            .text(", and `align = ");
        Some(message.number(align).text("` cannot lower it: remove it, or use `ScalarBlock`"))
    } else {
        None
    }
}

/// The `size` of a member.
pub const fn check_size(member: &Member) -> Verdict {
    let (Some(size), shape) = (member.by_hand.size, member.shape) else { return None };
    if !shape.is_sized() {
        Some(Message::new("a runtime-sized array has no `size`: remove it"))
    } else if size < shape.size {
        let message =
            Message::new("the field takes ").count(shape.size, "byte").text(", and `size = ");
        Some(message.number(size).text("` cannot shrink it: raise it, or remove it"))
    } else {
        None
    }
}

//! The mistakes in a shader struct that need its fields' shapes, and so are found by `const`s.

use super::mark::{Mark, Marking};
use super::shape::{Class, Kind, Member, Shape};
use crate::message::{Message, Verdict};
use crate::wire;

/// A type that is written or read on its own.
pub(super) const fn check_root(shape: &Shape) -> Verdict {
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
        Kind::Matrix { scalar, .. } if !matches!(scalar.class, Class::Float) => Some(Message::new(
            "a matrix holds floats: for an array of integer vectors, use `#[shader(vector)]`",
        )),
        _ => None,
    }
}

/// The type of a field has a layout under rule number `rule`. `has` is the fact for each rule.
pub const fn check_type(ty: &str, rule: usize, has: [bool; 3]) -> Verdict {
    let message = Message::new("`").text(ty);
    match has {
        _ if has[rule] => None,
        [false, false, false] => Some(message.text(
            "` has no shader layout: use a number of 8, 16, 32 or 64 bits, an array, 2 to 4 `#[lanes]`, a struct with this one's \
             derives, or an enum or struct that derives `Packed`; glam, mint and half types need the feature of that name",
        )),
        _ => Some(message.text("` has no layout under this rule: derive `").text(["Std430", "Std140", "ScalarBlock"][rule]).text("` for it too")),
    }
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
        (Marking::None, ..)
        | (Marking::Vector, _, Kind::Vector(..))
        | (Marking::Matrix, _, Kind::Matrix { row_major: false, .. })
        | (Marking::RowMajor, _, Kind::Matrix { row_major: true, .. })
        | (Marking::Array, Kind::Array { .. }, _) => return check_root(shape),
        (Marking::Vector, ..) => {
            "`vector` needs an innermost array of 2 to 4 scalars: remove it, or change the type"
        }
        (Marking::Matrix | Marking::RowMajor, ..) => {
            "a matrix is `[[T; rows]; columns]`, with 2 to 4 of each: remove the option, or change the type"
        }
        (Marking::Array, ..) => "`array` needs a field that is an array: remove it",
    };
    Some(Message::new(text))
}

/// `offset = N` on member `index`.
pub const fn check_offset(members: &[Member], index: usize, offset: usize) -> Verdict {
    let (align, free) =
        (members[index].align(), if index > 0 { members[index - 1].reserved_end() } else { 0 });
    let message = Message::new("offset ").number(offset);
    if offset < free {
        let message = message
            .text(" overlaps `")
            .text(members[index - 1].name)
            .text("`, which ends at ")
            .number(free);
        Some(message.text(": use ").number(free.next_multiple_of(align)).text(" or more"))
    } else if offset % align != 0 {
        let message = message.text(" is not a multiple of the field's alignment, ").number(align);
        Some(message.text(": use ").number(offset.next_multiple_of(align)))
    } else {
        None
    }
}

/// `align = N` on a field of this `shape`.
pub const fn check_align(shape: &Shape, align: usize) -> Verdict {
    if let Some(message) = wire::private::check_align(align) {
        Some(message)
    } else if align < shape.align {
        let message = Message::new("the field needs an alignment of ")
            .number(shape.align)
            .text(", and `align = ");
        Some(message.number(align).text("` cannot lower it: remove it, or use `ScalarBlock`"))
    } else {
        None
    }
}

/// `size = N` on a field of this `shape`.
pub const fn check_size(shape: &Shape, size: usize) -> Verdict {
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

//! The rules of records that need to know types, and so are settled by rustc's constant evaluation.
//!
//! A rule on a field's type takes its name, whether the derive is `Encode`, and what a `Probe` has
//! found. Where both derives would fail, both say the same, and rustc shows that once.

use crate::Endian;
use crate::message::{Message, Verdict};

/// The first fault that any of a field's rules has found.
pub const fn first(verdicts: &[Verdict]) -> Verdict {
    match verdicts {
        [] => None,
        [None, rest @ ..] => first(rest),
        [fault, ..] => *fault,
    }
}

const fn about(ty: &str, text: &str) -> Verdict {
    Some(Message::new("`").text(ty).text("` ").text(text))
}

pub const fn check_value(
    ty: &str,
    is_encode: bool,
    [encode, decode, list, optional, args]: [bool; 5],
) -> Verdict {
    match (encode, decode) {
        (true, _) if is_encode => None,
        (_, true) if !is_encode => None,
        _ if list => about(
            ty,
            "needs a length: add `#[wire(count = ...)]`, `#[wire(prefix = u16)]` or `#[wire(rest)]`",
        ),
        _ if optional => about(ty, "needs a condition: add `#[wire(when = ...)]`"),
        _ if args => about(ty, "takes arguments: add `#[wire(args(...))]`"),
        (true, _) => about(ty, "cannot be decoded: derive `Decode` for it"),
        (_, true) => about(ty, "cannot be encoded: derive `Encode` for it"),
        _ => about(
            ty,
            "has no wire form: use a number of fixed size (not `usize`), derive `Encode` and `Decode` for a type of your own, or add `#[wire(with = module)]` for any other",
        ),
    }
}

pub const fn check_list(
    ty: &str,
    is_encode: bool,
    [encode, decode, list, optional, args]: [bool; 5],
) -> Verdict {
    match (encode, decode) {
        (true, _) if is_encode => None,
        (_, true) if !is_encode => None,
        _ if list && args => {
            about(ty, "has items that take arguments: add `args(...)` to its options")
        }
        (true, _) => about(
            ty,
            "cannot be decoded: its items need `Decode`, and only bytes and text can be borrowed",
        ),
        (_, true) => about(ty, "cannot be encoded: its items need `Encode`"),
        _ if list => about(
            ty,
            "has items with no wire form: derive `Encode` and `Decode` for them, or if they need a length, wrap each in a record",
        ),
        _ if optional => about(
            ty,
            "needs a condition: add `#[wire(when = ...)]`, or for a value that is there if bytes are left, use a `rest` list",
        ),
        _ => about(
            ty,
            "cannot have a `count`, `prefix` or `rest`: remove that, or use a `Vec`, a `&[u8]` or a string",
        ),
    }
}

/// A field with `bytes` or `byte_prefix`, and no other length.
pub const fn check_bounded(ty: &str, is_encode: bool, facts: [bool; 5]) -> Verdict {
    let [_, _, list, ..] = facts;
    if list { check_list(ty, is_encode, facts) } else { check_value(ty, is_encode, facts) }
}

pub const fn check_primitive(ty: &str, primitive: bool) -> Verdict {
    if primitive {
        None
    } else {
        about(
            ty,
            "cannot be a tag or a varint: use `u8`, `u16`, `u32`, `u64`, `u128` or a signed one of those",
        )
    }
}

pub const fn check_prefix(ty: &str, is_fit: bool) -> Verdict {
    if is_fit {
        None
    } else {
        about(ty, "cannot be a prefix: use an integer of a fixed size, such as `u16`")
    }
}

pub const fn check_option(ty: &str, is_option: bool) -> Verdict {
    if is_option {
        return None;
    }
    Some(Message::new("a `when` field may be absent: write `Option<").text(ty).text(">`"))
}

/// The first field of an `other` variant, in an enum whose tag is a `tag`.
pub const fn check_other(ty: &str, tag: &str, same: bool) -> Verdict {
    if same {
        return None;
    }
    Some(
        Message::new("this field holds the tag, so it must be a `")
            .text(tag)
            .text("`, not `")
            .text(ty)
            .text("`"),
    )
}

/// A field states an order, which is `None` if it is computed. Its type would `keep` another.
pub const fn check_field_order(ty: &str, stated: Option<Endian>, keep: Option<Endian>) -> Verdict {
    match (stated, keep) {
        (_, None)
        | (Some(Endian::Big), Some(Endian::Big))
        | (Some(Endian::Little), Some(Endian::Little)) => None,
        _ => about(
            ty,
            "is packed, and keeps its own byte order: change that in its `#[packed(...)]`, and remove the field's",
        ),
    }
}

/// `size = N`.
pub const fn check_size(actual: Option<usize>, declared: usize) -> Verdict {
    match actual {
        Some(actual) if actual == declared => None,
        Some(actual) => Some(
            Message::new("the record takes ")
                .count(actual, "byte")
                .text(", but `size` says ")
                .number(declared)
                .text(": change the fields, their `pad`, or the size"),
        ),
        None => Some(Message::new(
            "the record's size depends on its value: remove `size`, or what varies",
        )),
    }
}

/// `bytes = N`, on a type that may have a fixed `size`.
pub const fn check_bytes(ty: &str, size: Option<usize>, bytes: usize, is_integer: bool) -> Verdict {
    let size = match size {
        Some(size) if size != bytes => size,
        _ => return None,
    };
    let message = Message::new("`").text(ty).text("` takes ").count(size, "byte");
    let message = message.text(", but `bytes` says ").number(bytes).text(": remove `bytes`");
    Some(match bytes {
        1..=16 if is_integer => message
            .text(", and write `u")
            .number(8 * bytes)
            .text("` or `i")
            .number(8 * bytes)
            .text("`"),
        _ if bytes > size => {
            message.text(", and give the next field `pad = ").number(bytes - size).text("`")
        }
        _ => message.text(", or change the type"),
    })
}

/// The size to hold against `bytes` when reading a record, which may lack the padding at its end.
pub const fn size_if_short(size: Option<usize>, bytes: usize) -> Option<usize> {
    match size {
        Some(size) if size < bytes => Some(size),
        _ => None,
    }
}

/// The sizes of all that a checksum covers.
pub const fn check_range(sizes: &[Option<usize>]) -> Verdict {
    match sizes {
        [] => Some(Message::new(
            "this checksum covers no bytes, and so would accept any data: it covers only what comes before it, so move it after its data",
        )),
        [Some(0), rest @ ..] => check_range(rest),
        _ => None,
    }
}

/// `align = N`.
pub const fn check_align(align: usize) -> Verdict {
    if align.is_power_of_two() {
        return None;
    }
    Some(Message::new("`align` must be a power of two, and ").number(align).text(" is not"))
}

/// A field whose type, or the items of whose list, may end in `rest`. `next` would come after that.
pub const fn check_rest(ty: &str, takes_rest: bool, next: &str) -> Verdict {
    if !takes_rest {
        return None;
    }
    let message =
        Message::new("`").text(ty).text("` has a `rest` field, which takes all that is left, so ");
    Some(message.text(next).text(" cannot follow: give that field a `count` or a `prefix`"))
}

/// A record that states no byte order, and for each of its parts, whether that needs one.
pub const fn check_order(parts: &[(&str, bool)]) -> Verdict {
    let mut i = 0;
    while i < parts.len() {
        if let (part, true) = parts[i] {
            return Some(
                Message::new(part)
                    .text(" needs a byte order: add `#[wire(big)]`, `#[wire(little)]` or `#[wire(inherit)]` to the record"),
            );
        }
        i += 1;
    }
    None
}

//! What is wrong with the type of a record's field. Each rule takes the type's name, whether the
//! derive is `Encode`, and facts from a `Probe`. Where both derives would fail, both say the same.

use crate::io::Endian;
use crate::message::{Message, Verdict};

const fn about(ty: &str, text: &str) -> Verdict {
    Some(Message::new("`").text(ty).text("` ").text(text))
}

pub const fn check_value(
    ty: &str,
    is_encode: bool,
    [encode, decode, list, encode_list, optional]: [bool; 5],
) -> Verdict {
    match (encode, decode) {
        (true, _) if is_encode => None,
        (_, true) if !is_encode => None,
        _ if list || encode_list => about(
            ty,
            "needs a length: add `#[wire(count = ...)]`, `#[wire(prefix = u16)]` or `#[wire(rest)]`",
        ),
        _ if optional => about(ty, "needs a condition: add `#[wire(when = ...)]`"),
        (true, _) => about(ty, "cannot be decoded: derive `Decode` for it"),
        (_, true) => about(ty, "cannot be encoded: derive `Encode` for it"),
        _ => about(
            ty,
            "has no wire form: use a number of fixed size (not `usize`), derive `Encode` and `Decode` for a type of your own, or add `#[wire(with = module)]` for any other",
        ),
    }
}

pub const fn check_list(ty: &str, is_encode: bool, [encode, decode, list]: [bool; 3]) -> Verdict {
    match (encode, decode) {
        (true, _) if is_encode => None,
        (_, true) if !is_encode => None,
        (true, _) => about(
            ty,
            "cannot be decoded: its items need `Decode`, and only bytes and text can be borrowed",
        ),
        (_, true) => about(ty, "cannot be encoded: its items need `Encode`"),
        _ if list => about(
            ty,
            "has items with no wire form: derive `Encode` and `Decode` for them, or if they need a length, wrap each in a record",
        ),
        _ => about(
            ty,
            "cannot have a `count`, `prefix` or `rest`: remove that, or use a `Vec`, a `&[u8]` or a string",
        ),
    }
}

pub const fn check_primitive(ty: &str, _: bool, [primitive]: [bool; 1]) -> Verdict {
    if primitive {
        None
    } else {
        about(
            ty,
            "cannot be a tag or a varint: use `u8`, `u16`, `u32`, `u64`, `u128` or a signed one of those",
        )
    }
}

pub const fn check_prefix(ty: &str, _: bool, [integer, fixed_size]: [bool; 2]) -> Verdict {
    if integer && fixed_size {
        None
    } else {
        about(ty, "cannot be a prefix: use an integer of a fixed size, such as `u16`")
    }
}

pub const fn check_option(ty: &str, _: bool, [optional]: [bool; 1]) -> Verdict {
    if optional {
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

pub const fn check_nothing(_: &str, _: bool, []: [bool; 0]) -> Verdict {
    None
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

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
    [encode, decode, encode_list, decode_list, optional]: [bool; 5],
) -> Verdict {
    match (encode, decode) {
        (true, _) if is_encode => None,
        (_, true) if !is_encode => None,
        _ if encode_list || decode_list => about(
            ty,
            "needs a length: add `#[wire(count = ...)]`, `#[wire(prefix = u16)]` or `#[wire(rest)]`",
        ),
        _ if optional => about(ty, "needs a condition: add `#[wire(when = ...)]`"),
        (true, _) => about(ty, "cannot be decoded: derive `Decode` for it"),
        (_, true) => about(ty, "cannot be encoded: derive `Encode` for it"),
        _ => about(
            ty,
            "has no wire form: use a number of fixed size (not `usize`), derive `Encode` and `Decode` for it, or add `#[wire(with = module)]`",
        ),
    }
}

pub const fn check_list(ty: &str, is_encode: bool, [encode, decode]: [bool; 2]) -> Verdict {
    match (encode, decode) {
        (true, _) if is_encode => None,
        (_, true) if !is_encode => None,
        (true, _) => about(
            ty,
            "cannot be decoded: its items need `Decode`, and only bytes and text can be borrowed",
        ),
        (_, true) => about(ty, "cannot be encoded: its items need `Encode`"),
        _ => about(
            ty,
            "cannot have a `count`, `prefix` or `rest`: use a string, a `&[u8]`, or a `Vec` of items that have a wire form (a `String` gets one inside a record)",
        ),
    }
}

pub const fn check_integer(ty: &str, _: bool, [integer, fixed_size]: [bool; 2]) -> Verdict {
    if integer && fixed_size {
        None
    } else {
        about(ty, "cannot be a tag, a prefix or a varint: use `u8` to `u128` or `i8` to `i128`")
    }
}

pub const fn check_option(ty: &str, _: bool, [optional]: [bool; 1]) -> Verdict {
    if optional {
        return None;
    }
    Some(Message::new("a `when` field may be absent: write `Option<").text(ty).text(">`"))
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

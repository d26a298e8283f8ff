//! The options of `#[packed(...)]`.

use syn::Attribute;

use super::habits;
use crate::common::{Errors, Opt, Place, Vocabulary};

pub const OPTIONS: Vocabulary = Vocabulary(&[STRUCT, ENUM, FIELD, VIEW, VARIANT, PAYLOAD]);

/// As [`Opt::all`], but an attribute in another crate's manner gets one error, with its remedy.
pub fn options_at(attrs: &[Attribute], place: &Place, errors: &mut Errors) -> Vec<Opt> {
    let mut options = Vec::new();
    for attr in attrs {
        match habits::remedy(attr, place) {
            Some(remedy) => errors.on(attr, remedy),
            None => options.extend(Opt::all(std::slice::from_ref(attr), place, errors)),
        }
    }
    options
}

const ORDERS: (&[&str], &str) = (
    &["order", "endian", "bit_order", "bit_numbering", "be", "le"],
    "write `msb` or `lsb` for the order of the fields, and `big` or `little` for that of the bytes",
);

const ACCESS: (&[&str], &str) =
    (&["access", "ro", "wo", "r", "w"], "write `read_only` or `write_only`");
const BOTH: (&[&str], &str) = (&["rw", "read_write"], "remove it, since that is the default");
const PLACE: (&[&str], &str) =
    (&["offset", "start", "pos", "bit"], "write `at = N`, counted in bits");
const RANGE: (&[&str], &str) = (&["range"], "write `at = 4..=7`");
const BYTES: (&[&str], &str) =
    (&["bytes", "repr"], "write the width in bits, as in `#[packed(u16)]`");

pub const STRUCT: Place = Place {
    attribute: "packed",
    name: "a struct",
    options: &[
        "msb", "lsb", "big", "little", "inherit", "flags", "view", "default", "name", "derive",
        "convert", "serde", "defmt", "crate",
    ],
    example: "u16",
    habits: &[
        ORDERS,
        BYTES,
        (
            &["debug", "introspect", "new", "conversion", "clone", "hash"],
            "remove it, since the `…Bits` type always has that",
        ),
        (&["filled"], "remove it, since a width can be any number of bits, as in `#[packed(u12)]`"),
    ],
};

pub const ENUM: Place = Place {
    name: "an enum",
    options: &["msb", "lsb", "big", "little", "inherit", "tag", "convert", "crate"],
    example: "u2",
    habits: &[
        ORDERS,
        BYTES,
        (
            &["exhaustive"],
            "remove it; where patterns are unused, a field can be a `Result<Mode, u2>`",
        ),
    ],
    ..STRUCT
};

pub const FIELD: Place = Place {
    attribute: "packed",
    name: "a field",
    options: &[
        "bits",
        "at",
        "shift",
        "stride",
        "default",
        "fixed",
        "read_only",
        "write_only",
        "write_1_to_clear",
        "rename",
    ],
    example: "bits = 3",
    habits: &[
        ACCESS,
        BOTH,
        PLACE,
        RANGE,
        (
            &["from", "into"],
            "derive `Packed` for the field's type, or give it conversions with `packed::field!`",
        ),
        (&["width", "size"], "write `bits = N`, or use a type such as `u3`"),
        (&["reserved", "padding"], "start its name with `_` to reserve it"),
        (&["skip"], "start its name with `_` to reserve it, or write `read_only` or `write_only`"),
        (&["w1c", "rw1c"], "write `write_1_to_clear`"),
        (
            &["write_0_to_clear", "w0c", "rc_w0"],
            "remove it, and set such bits in the closure of `modify` unless they are to be cleared",
        ),
    ],
};

pub const VIEW: Place = Place {
    name: "a view",
    options: &["at", "bits", "shift", "stride", "read_only", "write_only"],
    example: "at = 8",
    habits: &[ACCESS, BOTH, PLACE, RANGE],
    ..FIELD
};

pub const VARIANT: Place = Place {
    attribute: "packed",
    name: "a variant",
    options: &["other"],
    example: "other",
    habits: &[(&["fallback", "catch_all"], "write `other`")],
};

pub const PAYLOAD: Place = Place {
    name: "a variant's field",
    options: &["bits", "at", "shift", "stride", "fixed"],
    habits: &[PLACE, RANGE],
    ..FIELD
};

/// The field of an `other` variant, or of any in an enum that has no `tag`.
pub const WHOLE: Place = Place { name: "this field", options: &[], habits: &[], ..VARIANT };

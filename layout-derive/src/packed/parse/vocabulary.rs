//! The options of `#[packed(...)]`.

use syn::Attribute;

use crate::common::{Errors, Opt, Place, Vocabulary};

pub const OPTIONS: Vocabulary = Vocabulary(&[STRUCT, ENUM, FIELD, VIEW, VARIANT, PAYLOAD]);

/// As [`Opt::all`], but also refuses `#[bits(...)]`, which rustc leaves to this derive.
pub fn options_at(attrs: &[Attribute], place: &Place, errors: &mut Errors) -> Vec<Opt> {
    for attr in attrs.iter().filter(|attr| attr.path().is_ident("bits")) {
        errors
            .on(attr, "write a field's width as `#[packed(bits = 3)]`, or use a type such as `u3`");
    }
    Opt::all(attrs, place, errors)
}

const ORDERS: (&[&str], &str) = (
    &["order", "endian", "bit_order", "bit_numbering", "be", "le"],
    "write `msb` or `lsb` for the order of the fields, and `big` or `little` for that of the bytes",
);

const ACCESS: (&[&str], &str) = (&["access", "ro", "wo"], "write `read_only` or `write_only`");
const PLACE: (&[&str], &str) = (&["offset", "start", "pos"], "write `at = N`, counted in bits");

pub const STRUCT: Place = Place {
    attribute: "packed",
    name: "a struct",
    options: &[
        "msb", "lsb", "big", "little", "inherit", "flags", "view", "default", "name", "derive",
        "convert", "serde", "defmt", "crate",
    ],
    example: "u16",
    habits: &[ORDERS],
};

pub const ENUM: Place = Place {
    name: "an enum",
    options: &["msb", "lsb", "big", "little", "inherit", "tag", "convert", "crate"],
    example: "u2",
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
        PLACE,
        (&["width", "size"], "write `bits = N`, or use a type such as `u3`"),
        (&["skip", "reserved", "padding"], "start its name with `_` to reserve it"),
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
    habits: &[ACCESS, PLACE],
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
    habits: &[PLACE],
    ..FIELD
};

/// The field of an `other` variant, or of any in an enum that has no `tag`.
pub const WHOLE: Place = Place { name: "this field", options: &[], habits: &[], ..VARIANT };

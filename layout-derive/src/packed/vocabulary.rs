//! The options of `#[packed(...)]`.

use crate::common::{Place, Vocabulary};

pub const OPTIONS: Vocabulary = Vocabulary(&[STRUCT, ENUM, FIELD, VIEW, VARIANT, PAYLOAD]);

const ORDERS: (&[&str], &str) = (
    &["order", "endian", "bit_order", "bit_numbering", "be", "le"],
    "write `msb` or `lsb` for the order of the fields, and `big` or `little` for that of the bytes",
);

const ACCESS: (&[&str], &str) = (&["access", "ro", "wo"], "write `read_only` or `write_only`");
const PLACE: (&[&str], &str) = (&["offset", "start", "pos"], "write `at = N`, counted in bits");

pub const STRUCT: Place = Place {
    attribute: "packed",
    name: "a struct",
    options: &["msb", "lsb", "big", "little", "flags", "view", "serde", "defmt", "crate"],
    example: "u16",
    habits: &[ORDERS],
};

pub const ENUM: Place = Place {
    name: "an enum",
    options: &["msb", "lsb", "big", "little", "crate"],
    example: "u2",
    ..STRUCT
};

pub const FIELD: Place = Place {
    attribute: "packed",
    name: "a field",
    options: &["bits", "at", "default", "fixed", "read_only", "write_only", "rename"],
    example: "bits = 3",
    habits: &[
        ACCESS,
        PLACE,
        (&["width", "size"], "write `bits = N`, or use a type such as `u3`"),
        (&["skip", "reserved", "padding"], "start its name with `_` to reserve it"),
    ],
};

pub const VIEW: Place = Place {
    name: "a view",
    options: &["at", "bits", "read_only", "write_only"],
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

pub const PAYLOAD: Place =
    Place { name: "a variant's field", options: &[], habits: &[], ..VARIANT };

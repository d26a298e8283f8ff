//! The options of `#[wire(...)]`.

use crate::common::{Place, Vocabulary};

pub const OPTIONS: Vocabulary = Vocabulary(&[STRUCT, ENUM, VARIANT, FIELD]);

const ORDERS: (&[&str], &str) = (
    &["endian", "order", "be", "le", "native"],
    "write `big`, `little`, or `inherit` to take the order of the field that holds it",
);

pub const STRUCT: Place = Place {
    attribute: "wire",
    name: "a struct",
    options: &["big", "little", "inherit", "magic", "size", "crate"],
    example: "big",
    habits: &[ORDERS, (&["assert"], "put `check = ...` on the last field that it names")],
};

pub const ENUM: Place = Place {
    name: "an enum",
    options: &["big", "little", "inherit", "magic", "size", "tag", "varint", "crate"],
    example: "tag = u8",
    habits: &[ORDERS, (&["repr", "id_type", "type"], "write the type of the tag as `tag = u8`")],
    ..STRUCT
};

pub const VARIANT: Place = Place {
    attribute: "wire",
    name: "a variant",
    options: &["tag", "other"],
    example: "tag = 1",
    habits: &[
        (&["magic", "id"], "write `tag = 1`, and on the enum `tag = u8`"),
        (&["id_pat", "default"], "write `other`"),
    ],
};

pub const FIELD: Place = Place {
    attribute: "wire",
    name: "a field",
    options: &[
        "big", "little", "endian", "count", "prefix", "rest", "when", "pad", "align", "varint",
        "check", "with",
    ],
    example: "count = len",
    habits: &[
        (&["be", "le"], "write `big` or `little`"),
        (&["if", "cond"], "write `when = ...`"),
        (&["assert", "assert_eq"], "write `check = ...`"),
        (&["len", "length", "size"], "write `count = ...`"),
        (&["until_eof", "read_all"], "write `rest`"),
        (&["temp", "calc"], "for a length that is not kept, write `prefix = u16` on the list"),
        (&["parse_with", "write_with", "map", "reader", "writer"], "write `with = module`"),
        (&["bits"], "put bit fields in a struct that derives `Packed`"),
    ],
};

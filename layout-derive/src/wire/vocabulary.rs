//! The options of `#[wire(...)]`.

use crate::common::{Place, Vocabulary};

pub const OPTIONS: Vocabulary = Vocabulary(&[STRUCT, ENUM, VARIANT, FIELD]);

const ORDERS: (&[&str], &str) = (
    &["endian", "order", "be", "le", "native"],
    "write `big`, `little`, or `inherit` to take the order of the field that holds it",
);

const IMPORTS: (&[&str], &str) = (&["import", "ctx"], "write `args(name: Type)`");

const END_PADDING: (&[&str], &str) =
    (&["pad_after"], "end the fields with `#[wire(pad = 2)] _end: ()`");

const END_ALIGNMENT: (&[&str], &str) =
    (&["align_after"], "write `align = 4`, which here pads the end");

pub const STRUCT: Place = Place {
    attribute: "wire",
    name: "a struct",
    options: &["big", "little", "inherit", "magic", "size", "args", "align", "fill", "crate"],
    example: "big",
    habits: &[
        ORDERS,
        IMPORTS,
        END_PADDING,
        END_ALIGNMENT,
        (&["assert"], "put `check = ...` on the last field that it names"),
    ],
};

pub const ENUM: Place = Place {
    name: "an enum",
    options: &[
        "big", "little", "inherit", "magic", "size", "tag", "varint", "args", "align", "fill",
        "crate",
    ],
    example: "tag = u8",
    habits: &[
        ORDERS,
        IMPORTS,
        END_PADDING,
        END_ALIGNMENT,
        (&["repr", "id_type", "type"], "write the type of the tag as `tag = u8`"),
    ],
    ..STRUCT
};

pub const VARIANT: Place = Place {
    attribute: "wire",
    name: "a variant",
    options: &["tag", "tags", "other", "align", "fill"],
    example: "tag = 1",
    habits: &[
        (&["magic", "id"], "write `tag = 1`, and on the enum `tag = u8`"),
        END_PADDING,
        END_ALIGNMENT,
        (&["id_pat", "default"], "write `other`"),
        (&["pre_assert"], "give the field that holds the enum `tag = ...`"),
        (&["args"], "declare them on the enum, where every variant sees them"),
    ],
};

pub const FIELD: Place = Place {
    attribute: "wire",
    name: "a field",
    options: &[
        "big",
        "little",
        "endian",
        "count",
        "prefix",
        "rest",
        "when",
        "pad",
        "align",
        "varint",
        "check",
        "with",
        "bytes",
        "byte_prefix",
        "plus",
        "calc",
        "checksum",
        "from",
        "until",
        "last",
        "fill",
        "tag",
        "args",
        "at",
        "skip",
        "magic",
    ],
    example: "count = len",
    habits: &[
        (&["be", "le"], "write `big` or `little`"),
        (&["if", "cond"], "write `when = ...`"),
        (&["assert", "assert_eq"], "write `check = ...`"),
        (&["len", "length", "size"], "write `count = ...`"),
        (&["until_eof", "read_all"], "write `rest`"),
        (&["seek_before", "offset"], "write `at = ...`"),
        (&["pad_size_to", "bytes_read"], "write `bytes = ...`"),
        (
            &["pad_after", "pad_bytes_after", "padding_after", "pad_end"],
            "`pad` comes before its field, so put it on the next one, or on a last field of type `()`",
        ),
        (
            &["align_after", "align_end"],
            "`align` comes before its field, so put it on the next one, or on the record to pad its end",
        ),
        (
            &["pad_bits_before", "pad_bits_after"],
            "`pad` counts bytes, so put bit fields in a struct that derives `Packed`",
        ),
        (&["ignore", "default"], "write `skip`"),
        (&["ctx"], "write `args(...)`"),
        (&["update", "try_calc"], "write `calc = ...`"),
        (&["temp"], "for a length that is not kept, write `prefix = u16` on the list"),
        (&["parse_with", "write_with", "map", "reader", "writer"], "write `with = module`"),
        (&["bits"], "put bit fields in a struct that derives `Packed`"),
    ],
};

/// An option of a field, those that it cannot go with, and what to do instead.
pub const CONFLICTS: &[(&str, &[&str], &str)] = &[
    (
        "skip",
        &[
            "big",
            "little",
            "endian",
            "varint",
            "bytes",
            "byte_prefix",
            "calc",
            "checksum",
            "tag",
            "args",
            "when",
            "at",
        ],
        "a skipped field has no bytes, so keep one of them",
    ),
    (
        "checksum",
        &["count", "prefix", "rest", "until", "last", "varint", "tag", "at"],
        "a checksum is one value of a fixed size, right after the bytes that it covers",
    ),
    (
        "at",
        &["pad", "align"],
        "the field is not in this place, so add to the offset, or pad the next field",
    ),
    ("at", &["calc"], "a record with `at` is never written, so remove `calc`"),
    ("tag", &["with"], "pass the tag to the module with `args(...)`"),
];

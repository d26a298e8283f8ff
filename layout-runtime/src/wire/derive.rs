//! The macros, with the summary of their options. The manual has an example of each.

/// Writes a struct or an enum as a binary record. [`Decode`](macro@Decode) takes the same options.
///
/// | on | `#[wire(...)]` | meaning |
/// |---|---|---|
/// | record | `big`, `little`, `inherit` | the byte order, or that of the field that holds it |
/// | | `magic = b"PK"`, `magic = 0xCAFE_u16` | bytes that come first |
/// | | `size = 32` | its size, checked at compile time |
/// | | `crate = path` | where to find this crate |
/// | enum | `tag = u8`, and perhaps `varint` | the type of the tag |
/// | variant | `tag = 7` | its tag, if that is not its discriminant |
/// | | `other` | takes any other tag, in its first field |
/// | field | `big`, `little`, `endian = EXPR` | its own byte order |
/// | | `count = EXPR`, `prefix = u16`, `rest` | the length of a list or a string |
/// | | `when = EXPR` | whether an `Option` is there |
/// | | `pad = 2`, `align = 4` | zeros before it |
/// | | `varint` | LEB128, for an integer or a `prefix` |
/// | | `check = EXPR` | must hold, in both directions |
/// | | `with = module` | calls `module::encode` and `module::decode` |
///
/// An expression sees earlier fields by name, or as `_0`, `_1`. A `check` sees its own field too.
///
pub use layout_derive::Encode;

/// Reads a struct or an enum as a binary record. [`Encode`](macro@Encode) lists the options.
///
pub use layout_derive::Decode;

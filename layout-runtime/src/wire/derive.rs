//! The macros, with the summary of their options. The manual has an example of each.

/// Writes a struct or an enum as a binary record. [`Decode`](macro@Decode) takes the same options.
///
/// | on | `#[wire(...)]` | meaning |
/// |---|---|---|
/// | record | `big`, `little`, `inherit` | the byte order, or that of the field that holds it |
/// | | `magic = b"PK"`, `magic = 0xCAFE_u16` | bytes that come first |
/// | | `size = 32` | its size, checked at compile time |
/// | | `args(name: Type)` | values from its holder, which expressions see |
/// | | `crate = path` | where to find this crate |
/// | record or variant | `align = 4`, and perhaps `fill = 0xFF` | padding at its end |
/// | enum | `tag = u8`, and perhaps `varint`; `tag = [u8; 4]` | the type of the tag |
/// | variant | `tag = 7`, `tag = b"fmt "` | its tag, if that is not its discriminant |
/// | | `tags = 5..=9`, `other` | takes those tags, or any other, in its first field |
/// | field | `big`, `little`, `endian = EXPR` | its own byte order |
/// | | `count = EXPR`, `prefix = u16`, `rest` | the length of a list or a string |
/// | | `until = 0`, <code>last = \|item\| EXPR</code> | what ends a list or a string |
/// | | `bytes = EXPR`, `byte_prefix = u16` | the length in bytes, of any type |
/// | | `plus = 4` | how much more a prefix holds than the length |
/// | | `varint` | LEB128, for an integer or a prefix |
/// | | `when = EXPR` | whether an `Option` is there |
/// | | `pad = 2`, `align = 4`, `magic = b"PK"` | padding or constant bytes before it |
/// | | `fill = 0xFF` | what padding holds, and what pads a string to its `bytes` |
/// | | `check = EXPR` | must hold, in both directions |
/// | | `calc = EXPR` | what is written; it can use `bytes_of!(field)` and `tag_of!(field)` |
/// | | `checksum = Type`, and perhaps `from = field` | a [`Checksum`](crate::wire::Checksum) of the bytes before it |
/// | | `tag = EXPR`, `args(EXPR, ...)` | passed to its type: an enum's tag that came earlier, and arguments |
/// | | `at = EXPR` | read at that offset; for `Decode` only |
/// | | `skip` | not in the stream, and `Default` when read |
/// | | `with = module` | calls `module::encode` and `module::decode` |
///
/// An expression sees earlier fields by name, or as `_0`, `_1`. A `check` sees its own field too, and a
/// `calc` sees them all.
///
pub use layout_derive::Encode;

/// Reads a struct or an enum as a binary record. [`Encode`](macro@Encode) lists the options.
///
pub use layout_derive::Decode;

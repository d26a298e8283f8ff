//! The macros, each with the summary of its options. The manual has an example of each.

/// Gives a struct or an enum an exact width in bits.
///
/// The struct stays plain. Beside `Header` the derive adds `HeaderBits`, which holds the bits and
/// has a `const` getter, `set_` and `with_` for each field. `pack()` and `unpack()` convert.
///
/// | on | `#[packed(...)]` | meaning |
/// |---|---|---|
/// | type | `u16` | the width, checked; any `uN`, and for an enum also `iN` |
/// | | `msb` | the first field takes the highest bits, and bytes are big-endian |
/// | | `lsb` | the default: the lowest bits, and little-endian |
/// | | `big`, `little` | the other byte order |
/// | | `crate = path` | where to find this crate |
/// | struct | `flags` | set operators, and a constant for each field |
/// | | `view(name: u8, at = 8)` | one more accessor, over bits that fields cover too |
/// | | `serde`, `defmt` | those traits for the `…Bits` type |
/// | field | `bits = 3` | narrows a plain integer, and adds `try_set_` |
/// | | `at = 8` | its offset from the start of the first field |
/// | | `default = EXPR` | its value in `new()` |
/// | | `fixed = EXPR` | always written, and anything else is refused |
/// | | `read_only`, `write_only`, `rename = name` | which accessors exist, and their name |
/// | variant | `other` | holds every pattern that no other variant has |
///
/// A field whose name starts with `_` is reserved: it is kept, and has no accessors.
///
pub use layout_derive::Packed;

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

/// Names the lanes of a one-field struct over an array, a SIMD register or any other plain data.
///
/// Each name `x` gives the field `v.x`, and the `const` methods `x()`, `set_x(v)`, `with_x(v)` and
/// `x_mut()`. The wrapper also gets `from_lanes`, `to_lanes`, `as_lanes`, `splat`, indexing,
/// `Encode` and `Decode`, and with 2 to 4 scalar lanes it is a shader vector.
///
/// | `#[lanes(...)]` | meaning |
/// |---|---|
/// | `"xyzw"` | a set of one-letter names; there can be several sets |
/// | `width, height` | a set of longer names |
/// | `swizzle` | a method for each 2 to 4 letters of a set of at most 8 |
/// | `elem = i32` | the lane type, where the storage does not say |
/// | `no_fields` | no field syntax |
/// | `read_only` | no mutation |
/// | `crate = path` | where to find this crate |
///
pub use layout_derive::lanes;

/// Lays a struct out by the [std430 rule](enum@crate::Std430). Beside `Vertex` it adds
/// `VertexStd430`, a `Pod` twin with explicit padding, unless the struct is generic or runtime-sized.
///
/// | `#[shader(...)]` on a field | meaning |
/// |---|---|
/// | `vector` | its innermost array is a vector |
/// | `matrix`, and perhaps `row_major` | its innermost two, `[[T; rows]; columns]`, are a matrix |
/// | `array` | its innermost array of 2 to 4 scalars is just an array |
/// | `offset = 16`, `align = 16`, `size = 16` | place it by hand |
///
/// A last field of `Vec<T>` is a runtime-sized array. The struct itself takes `crate = path`.
///
pub use layout_derive::Std430;

/// As [`Std430`](macro@Std430), by the [std140 rule](enum@crate::Std140). The twin is `VertexStd140`.
///
pub use layout_derive::Std140;

/// As [`Std430`](macro@Std430), by the [scalar rule](enum@crate::ScalarBlock). There is no twin.
///
pub use layout_derive::ScalarBlock;

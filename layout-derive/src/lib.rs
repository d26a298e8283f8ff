//! The macros of `layout-runtime` and `layout-lite`. Use them through one of those.
//!
//! Each macro has a folder and three steps: parse the input into a small model, check the model,
//! and expand it. Mistakes are collected rather than returned, so that one build reports them all.

#![forbid(unsafe_code)]

mod absent;
#[cfg(any(feature = "lanes", feature = "packed", feature = "shader", feature = "wire"))]
#[cfg_attr(
    not(all(feature = "lanes", feature = "packed", feature = "shader", feature = "wire")),
    allow(dead_code, unused_imports, reason = "each family uses a part")
)]
mod common;
#[cfg(feature = "lanes")]
mod lanes;
#[cfg(feature = "packed")]
mod packed;
#[cfg(feature = "shader")]
mod shader;
#[cfg(all(test, feature = "lanes", feature = "packed", feature = "shader", feature = "wire"))]
mod tests;
#[cfg(feature = "wire")]
mod wire;

use proc_macro::TokenStream;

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
/// | | `inherit` | in a record, the byte order of the field that holds it |
/// | | `convert` | `From` or `TryFrom` with the integer, and `{:x}`, `{:X}` and `{:b}` |
/// | | `crate = path` | where to find this crate |
/// | struct | `flags` | set operators, and a constant for each field |
/// | | `view(name: u8, at = 8)` | one more accessor, over bits that fields cover too; a visibility may come first |
/// | | `default = 0x8000` | the whole value of `new()`, gaps too |
/// | | `name = Ident` | the name of the `…Bits` type |
/// | | `derive(...)` | more derives for that type, such as zerocopy's |
/// | | `serde`, `defmt` | those traits for that type |
/// | enum | `tag = u2` | the width of a tag, after which each variant can have fields |
/// | field | `bits = 3` | narrows a plain integer, and adds `try_set_` |
/// | | `at = 8` | its offset from the start of the first field |
/// | | `at = 4..=7`, `at = [8..=11, 7]` | its place and width, or those of each piece |
/// | | `shift = 2` | how many low bits of the value are zero, and not stored |
/// | | `stride = 4` | the distance between the elements of an array |
/// | | `default = EXPR` | its value in `new()` |
/// | | `fixed = EXPR` | always written, and anything else is refused |
/// | | `read_only`, `write_only`, `rename = name` | which accessors exist, and their name |
/// | | `write_1_to_clear` | `Volatile::modify` does not write back its ones |
/// | variant | `other` | holds every pattern that no other variant has |
///
/// In a field of the type `Result<Mode, u2>`, a pattern that is no `Mode` reads as `Err`.
/// A field whose name starts with `_` is reserved: it is kept, and has no accessors.
// `bits` is claimed only so that this habit from other crates gets one error, with its remedy.
#[cfg(feature = "packed")]
#[proc_macro_derive(Packed, attributes(packed, bits))]
pub fn derive_packed(input: TokenStream) -> TokenStream {
    packed::derive(&syn::parse_macro_input!(input)).into()
}

/// Writes a struct or an enum as a binary record. `Decode` takes the same options.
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
/// | | `checksum = Type`, and perhaps `from = field` | a `Checksum` of the bytes before it |
/// | | `tag = EXPR`, `args(EXPR, ...)` | passed to its type: an enum's tag that came earlier, and arguments |
/// | | `at = EXPR` | read at that offset; for `Decode` only |
/// | | `skip` | not in the stream, and `Default` when read |
/// | | `with = module` | calls `module::encode` and `module::decode` |
///
/// An expression sees earlier fields by name, or as `_0`, `_1`. A `check` sees its own field too, and a
/// `calc` sees them all.
#[cfg(feature = "wire")]
#[proc_macro_derive(Encode, attributes(wire))]
pub fn derive_encode(input: TokenStream) -> TokenStream {
    wire::derive(&syn::parse_macro_input!(input), wire::Direction::Encode).into()
}

/// Reads a struct or an enum as a binary record. `Encode` lists the options.
#[cfg(feature = "wire")]
#[proc_macro_derive(Decode, attributes(wire))]
pub fn derive_decode(input: TokenStream) -> TokenStream {
    wire::derive(&syn::parse_macro_input!(input), wire::Direction::Decode).into()
}

/// Lays a struct out by the std430 rule. Beside `Vertex` it adds
/// `VertexStd430`, a `Pod` twin with explicit padding, unless the struct is generic or runtime-sized.
///
/// | `#[shader(...)]` on a field | meaning |
/// |---|---|
/// | `vector` | its innermost array is a vector |
/// | `matrix`, and perhaps `row_major` | its innermost two, `[[T; rows]; columns]`, are a matrix |
/// | `array` | its innermost array of 2 to 4 scalars is just an array |
/// | `atomic` | its `u32`s or `i32`s are atomics in WGSL |
/// | `via = Type` | laid out as `Type`, converting by `From` both ways |
/// | `rename = "name"` | its name in shader source and checks |
/// | `skip` | not in the buffer, and `Default` when read |
/// | `offset = 16`, `align = 16`, `size = 16` | place it by hand |
///
/// | on the struct | meaning |
/// |---|---|
/// | `std430 = Name`, `std140 = Name`, `hlsl_structured = Name` | the name of that twin |
/// | `crate = path` | where to find this crate |
///
/// A last field of `Vec<T>` or `&[T]` is a runtime-sized array.
#[cfg(feature = "shader")]
#[proc_macro_derive(Std430, attributes(shader))]
pub fn derive_std430(input: TokenStream) -> TokenStream {
    shader::derive(&syn::parse_macro_input!(input), shader::Rule::Std430).into()
}

/// As `Std430`, by the std140 rule. The twin is `VertexStd140`.
#[cfg(feature = "shader")]
#[proc_macro_derive(Std140, attributes(shader))]
pub fn derive_std140(input: TokenStream) -> TokenStream {
    shader::derive(&syn::parse_macro_input!(input), shader::Rule::Std140).into()
}

/// As `Std430`, by the scalar rule. There is no twin.
#[cfg(feature = "shader")]
#[proc_macro_derive(ScalarBlock, attributes(shader))]
pub fn derive_scalar_block(input: TokenStream) -> TokenStream {
    shader::derive(&syn::parse_macro_input!(input), shader::Rule::ScalarBlock).into()
}

/// As `Std430`, by the rule of constant buffers. There is no twin.
#[cfg(feature = "shader")]
#[proc_macro_derive(HlslConstant, attributes(shader))]
pub fn derive_hlsl_constant(input: TokenStream) -> TokenStream {
    shader::derive(&syn::parse_macro_input!(input), shader::Rule::HlslConstant).into()
}

/// As `Std430`, by the rule of structured buffers. The twin is
/// `VertexHlslStructured`.
#[cfg(feature = "shader")]
#[proc_macro_derive(HlslStructured, attributes(shader))]
pub fn derive_hlsl_structured(input: TokenStream) -> TokenStream {
    shader::derive(&syn::parse_macro_input!(input), shader::Rule::HlslStructured).into()
}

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
#[cfg(feature = "lanes")]
#[proc_macro_attribute]
pub fn lanes(options: TokenStream, item: TokenStream) -> TokenStream {
    lanes::expand(options.into(), item.into()).into()
}

// `layout-lite` exports these in place of the macros whose feature is off.

#[doc(hidden)]
#[proc_macro_derive(WithoutPacked, attributes(packed, bits))]
pub fn without_packed(input: TokenStream) -> TokenStream {
    absent::refuse(input.into(), "`Packed`", "packed").into()
}

#[doc(hidden)]
#[proc_macro_derive(WithoutWire, attributes(wire))]
pub fn without_wire(input: TokenStream) -> TokenStream {
    absent::refuse(input.into(), "a record", "wire").into()
}

#[doc(hidden)]
#[proc_macro_derive(WithoutShader, attributes(shader))]
pub fn without_shader(input: TokenStream) -> TokenStream {
    absent::refuse(input.into(), "a shader layout", "shader").into()
}

#[doc(hidden)]
#[proc_macro_attribute]
pub fn without_lanes(_options: TokenStream, mut item: TokenStream) -> TokenStream {
    item.extend(TokenStream::from(absent::refuse(item.clone().into(), "`lanes`", "lanes")));
    item
}

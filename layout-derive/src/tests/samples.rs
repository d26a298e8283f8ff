//! What the random inputs are made of.

use proc_macro2::TokenStream;
use syn::{DeriveInput, Meta};

use crate::common::Vocabulary;
use crate::shader::Rule;
use crate::wire::Direction;
use crate::{lanes, packed, shader, wire};

/// An attribute, and the macros that read it.
pub struct Family {
    pub vocabulary: Vocabulary,
    /// The output of each macro.
    pub expand: fn(DeriveInput) -> Vec<TokenStream>,
    /// Valid declarations. `@a field@` stands for an attribute with options of the place of that
    /// name, and `@an enum: u8@` for one that has `u8` as well.
    pub items: &'static [&'static str],
    /// The options that are written alone.
    pub flags: &'static str,
    /// The ways to write each of the others, with any option that it needs. One that suits only
    /// some places starts with their names and a colon.
    pub forms: &'static [&'static str],
}

#[rustfmt::skip]
pub const PACKED: Family = Family {
    vocabulary: packed::OPTIONS,
    expand: |input| vec![packed::derive(&input)],
    items: &[
        "@a struct: u32@ struct r#S { @a field@ a: [u8; 2], @a field@ r#fn: [[u4; 2]; 2], _b: bool }",
        "@a struct@ pub struct S(@a field@ pub Mode, @a field@ [Result<Mode, u2>; N]);",
        "@a struct: u200@ struct S { @a field@ a: [i64; 3], @a field@ b: usize }",
        "#[packed(view(pub v: [u2; 2], @a view: at = 1@))] struct S { @a field@ a: [u8; 1] }",
        "#[packed(view(v: u4, @a view@))] struct S(u8);",
        "@an enum: u2@ enum E { A, B = 2, @a variant@ C(u2) }",
        "@an enum@ #[repr(i8)] enum E { A = -1, B }",
        "@an enum: u16, tag = u2@ enum E { A, B(@a variant's field@ [u8; 1]), C { @a variant's field@ a: [Mode; 2] } }",
    ],
    flags: "msb lsb big little inherit flags convert serde defmt read_only write_only write_1_to_clear other",
    forms: &[
        "view(w: u8, at = 0)", "view(x: [u8; 2], at = 0..=3, stride = 4, read_only)",
        "default = 1", "default = -1", "default = Self::START",
        "fixed = 0", "fixed = [1, 2]",
        "name = Other", "rename = r#type", "rename = _c",
        "derive(PartialOrd, zerocopy::FromBytes)", "derive()",
        "crate = ::runtime", "tag = u1", "tag = i2",
        "bits = 3", "bits = N + 1", "bits = 0", "bits = 18446744073709551615",
        "a field, a variant's field: at = 8", "at = 7..=4", "at = [8..=11, N, 7]",
        "at = [0..=18446744073709551614, 0..=18446744073709551614]", "at = 18446744073709551615",
        "shift = 1", "shift = 200", "stride = 8", "stride = 0",
    ],
};

#[rustfmt::skip]
pub const WIRE: Family = Family {
    vocabulary: wire::OPTIONS,
    expand: |input| [Direction::Encode, Direction::Decode].map(|way| wire::derive(&input, way)).into(),
    items: &[
        "@a struct@ struct r#S { n: u8, @a field@ r#fn: u16, @a field@ z: Vec<u8> }",
        "@a struct@ struct S<'a, T = u8, const N: usize = 1> where T: Copy { n: u8, @a field@ a: [T; N], @a field@ z: &'a str }",
        "@a struct@ struct S { n: u4, m: u4, @a field@ z: Option<Box<Self>> }",
        "@a struct@ struct S(u8, @a field@ String);",
        "@a struct@ struct S;",
        "@an enum: tag = u8@ enum E { A = 1, @a variant@ B(u8), C { n: u8, @a field@ z: Vec<Self> } }",
        "@an enum@ #[wire(tag = [u8; 2])] enum E { #[wire(tag = b\"ab\")] A { n: u8, @a field@ z: T } }",
        "@an enum@ enum E { A, @a variant@ B(u16, #[wire(rest)] Vec<u8>) }",
    ],
    flags: "big little inherit varint other rest skip",
    forms: &[
        "magic = b\"PK\"", "magic = 0xFEED_u16", "size = 8", "size = N * 2", "crate = ::runtime",
        "a struct, an enum: args(v: u8)", "a struct, an enum: args(v: &[u8], w: bool)",
        "a field: args(n)", "a field: args(n + 1, true)",
        "align = 4", "align = 0", "pad = 1", "pad = N",
        "a struct, an enum, a variant: fill = 0xFF", "fill = b' ', align = 2", "a field: fill = 0, bytes = 8",
        "an enum: tag = u16", "a variant: tag = 7", "a variant: tag = -1", "a field: tag = n",
        "tags = 5..=9 | 12", "tags = 200..",
        "endian = order(n)", "count = n", "count = (n - 1) * 2", "count = 4", "count = _0 as usize",
        "prefix = u8", "prefix = u32, varint", "byte_prefix = u16", "byte_prefix = u24, varint",
        "bytes = n", "bytes = 4", "plus = 2, prefix = u8", "plus = -1, byte_prefix = u8",
        "when = n > 1", "when = matches!(n, 1 | 2) && !false", "check = n % 2 == 0", "check = n << 1 < 9",
        "with = module", "calc = 2", "calc = n + 1", "calc = bytes_of!(z)", "calc = tag_of!(z)",
        "checksum = Crc32", "from = n, checksum = Sum::<u8, 1>",
        "until = 0", "until = *b\"END\"", "last = |item| item.is_final", "at = n", "at = 16",
    ],
};

#[rustfmt::skip]
pub const SHADER: Family = Family {
    vocabulary: shader::OPTIONS,
    expand: |input| {
        let rules = [Rule::Std430, Rule::Std140, Rule::ScalarBlock, Rule::HlslConstant, Rule::HlslStructured];
        rules.map(|rule| shader::derive(&input, rule)).into()
    },
    items: &[
        "@a struct@ struct r#S { a: f32, @a field@ r#fn: [f32; 3], @a field@ c: [[f32; 4]; 4] }",
        "@a struct@ pub struct S(u32, @a field@ pub glam::Vec3, @a field@ PhantomData<u8>);",
        "@a struct@ struct S { @a field@ a: u32, @a field@ z: Vec<[u32; 2]> }",
        "struct S<'a, T = u8, const N: usize = 1> where T: Copy { a: T, @a field@ z: &'a [[T; N]] }",
    ],
    flags: "vector matrix row_major array atomic skip",
    forms: &[
        "std430 = A", "std140 = B", "hlsl_structured = r#C", "crate = ::runtime",
        "via = mint::Vector3<f32>", "via = [f32; 2]", "rename = \"other\"", "rename = \"_1\"",
        "offset = 16", "offset = N * 4", "align = 16", "align = 0", "size = 32",
    ],
};

pub const LANES: Family = Family {
    vocabulary: lanes::OPTIONS,
    expand: |mut input| {
        let Meta::List(options) = input.attrs.remove(0).meta else { unreachable!() };
        vec![lanes::expand(options.tokens, quote::quote!(#input))]
    },
    items: &[
        "@`#[lanes]`: \"xyz\", \"rg\"@ struct S(wide::f32x4);",
        "@`#[lanes]`: \"xy\", width, r#in@ #[repr(C)] pub struct r#S { lanes: [u8; 2] }",
        "@`#[lanes]`: \"as\"@ struct S<T, const N: usize>([T; N]) where T: Copy;",
    ],
    flags: "swizzle no_fields read_only",
    forms: &["elem = i32", "elem = [u8; 2]", "crate = ::runtime"],
};

/// Declarations that some macro or rustc refuses. `@` stands for an attribute.
pub const ODD_ITEMS: [&str; 9] = [
    "@ struct r#S { @ a: u8, @ r#fn: [[u4; 2]; 2], @ _b: bool }",
    "@ struct S<'a, T = u8, const N: usize = 1>(@ &'a [T; N]) where T: Copy;",
    "@ struct S(@ wide::f32x4);",
    "@ struct S;",
    "@ #[repr(u8)] enum E { @ A = 1, @ B(@ u8), @ C { @ a: Vec<Self> } }",
    "@ #[repr(packed)] struct S { @ a: u8, @ a: Option<S>, @ b: &'static str }",
    "@ enum E { @ A(@ u8), @ A }",
    "@ enum r#E {}",
    "@ union U { @ a: u8 }",
];

/// Tokens to put where they do not belong.
pub const NOISE: &str = "u0 u1 i3 u129 u99999999999999999999 self Self _ r#type a b n z _0 = = = = , , , , , () \
    (a:u8,at=0) (_:u8) (self:u8) [] 0 1 -1 1.5 'x' 'a b\"\" \"\" \"xy\" \"xx\" \"é\" :: < > | + ! ? . .. ..= : # \
    U8 runtime (runtime) u8 300u8 if as rw - * / % && & << == (n) (n+) {} [n] match else bytes_of!(a) tag_of!()";

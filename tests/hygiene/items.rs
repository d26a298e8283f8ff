//! Every macro with no prelude, a renamed runtime and the standard names taken: at the top level,
//! from inside `macro_rules`, and in function scope.

/// Takes the names that generated code might lean on.
macro_rules! shadow {
    () => {
        shadow!(Ok Err Some None Result Option Vec Box String Default Debug From Into Copy Clone Sized PartialEq Iterator);
        shadow!(Packed Encode Decode Reader Writer Error Endian Std430 u32 u64 u128 usize isize i128 str core std layout_runtime);
    };
    ($($name:ident)*) => {$(
        #[allow(dead_code, non_camel_case_types)]
        struct $name;
    )*};
}

macro_rules! declare {
    ($width:ty, $byte:ty, $len:ident, $count:expr, $order:meta, $names:literal) => {
        /// An enum.
        #[derive(::renamed::Packed, ::core::fmt::Debug)]
        #[packed(u2, crate = ::renamed)]
        pub enum Kind {
            /// Zero.
            Zero,
            /// The rest.
            #[packed(other)]
            Other(::renamed::prelude::u2),
        }

        /// A struct.
        #[derive(::renamed::Packed, ::core::fmt::Debug)]
        #[packed($width, $order, flags, serde, view(low: $byte, at = 0), crate = ::renamed)]
        pub struct Header {
            /// A flag.
            pub value: bool,
            /// An array.
            #[packed(default = [Kind::Zero, Kind::Zero])]
            pub index: [Kind; 2],
            #[packed(bits = 11, default = 1)]
            raw: u16,
        }

        /// A wide struct of no stated width.
        #[derive(::renamed::Packed, ::core::fmt::Debug)]
        #[packed(crate = ::renamed)]
        pub struct Wide(pub [$byte; 17], #[packed(fixed = 1)] $byte, pub HeaderBits);

        /// A record.
        #[derive(::renamed::Encode, ::renamed::Decode, ::core::fmt::Debug)]
        #[wire($order, magic = 0x0102_u16, crate = ::renamed)]
        pub struct Record<'a, T> {
            $len: $byte,
            #[wire(count = $count * 2, check = !order.is_empty())]
            order: &'a [u8],
            #[wire(when = $len > 1, pad = 1, align = 2)]
            writer: ::core::option::Option<T>,
        }

        /// A tagged record.
        #[derive(::renamed::Encode, ::renamed::Decode, ::core::fmt::Debug)]
        #[wire(tag = $byte, crate = ::renamed)]
        pub enum Message {
            /// A payload.
            Packed(Header, #[wire(varint)] u16),
            /// The rest.
            #[wire(other)]
            Other($byte),
        }

        /// A vector.
        #[::renamed::lanes($names, swizzle, crate = ::renamed)]
        #[derive(::core::fmt::Debug)]
        pub struct Vector<T>(pub [T; 3]);

        /// Bytes of a word.
        #[::renamed::lanes(low, high, elem = $byte, crate = ::renamed)]
        #[derive(::core::fmt::Debug)]
        pub struct Halves(u16);

        #[derive(
            ::renamed::Std430, ::renamed::Std140, ::renamed::ScalarBlock, ::core::fmt::Debug,
        )]
        #[shader(crate = ::renamed)]
        struct Private(#[shader(vector)] [f32; 2]);

        /// A shader struct, with a field whose type is private.
        #[derive(
            ::renamed::Std430, ::renamed::Std140, ::renamed::ScalarBlock, ::core::fmt::Debug,
        )]
        #[shader(crate = ::renamed)]
        pub struct Vertex {
            /// A position.
            pub out: Vector<f32>,
            #[shader(align = 16)]
            at: Private,
            /// A packed field.
            pub value: Header,
        }
    };
}

shadow!();
declare!(u16, u8, len, len + 1, big, "xyz");

/// With the prelude in scope, a longer path to one of its traits is a lint.
pub mod with_prelude {
    use ::renamed::prelude::*;

    /// A struct.
    #[derive(Packed, ::core::fmt::Debug)]
    #[packed(crate = ::renamed)]
    pub struct Nibbles(pub u4, pub u4);
}

/// Written out, because lints go easier on the output of `macro_rules`.
#[derive(::renamed::Packed, ::core::fmt::Debug)]
#[packed(u16, flags, crate = ::renamed)]
pub struct Plain {
    /// A flag.
    pub ready: bool,
    /// A narrowed array.
    #[packed(bits = 5, default = [1, 2, 3])]
    pub levels: [i8; 3],
}

/// Written out likewise.
#[derive(::renamed::Encode, ::renamed::Decode, ::renamed::Std140, ::core::fmt::Debug)]
#[wire(little, crate = ::renamed)]
#[shader(crate = ::renamed)]
pub struct PlainRecord {
    /// A length.
    #[wire(check = len % 2 == 0 && (len > 2 || len == 0))]
    pub len: u16,
    /// What it counts.
    #[wire(count = (len - 2) / 2)]
    pub items: ::std::vec::Vec<f32>,
}

const GAP: ::core::primitive::usize = 4;

/// Written out likewise.
#[derive(::renamed::Encode, ::renamed::Decode, ::core::fmt::Debug)]
#[wire(little, crate = ::renamed)]
pub struct PlainBorrow<'a, T> {
    /// A borrowed field.
    #[wire(pad = GAP, prefix = u8)]
    pub name: &'a [u8],
    /// A field with no parameter in it.
    pub plain: Plain,
    /// A generic one.
    pub body: T,
}

/// Written out likewise.
#[derive(::renamed::HlslConstant, ::renamed::HlslStructured, ::core::fmt::Debug)]
#[shader(crate = ::renamed)]
pub struct PlainFrame<'a, 'b> {
    /// A converted field.
    #[shader(via = [f32; 2], vector, rename = "uv")]
    pub corner: (f32, f32),
    /// A counter.
    #[shader(atomic)]
    pub count: ::core::primitive::u32,
    /// A field that is not in the buffer.
    #[shader(skip)]
    pub label: &'b ::core::primitive::str,
    /// A borrowed one.
    pub items: &'a [f32],
}

/// Written out likewise.
#[derive(::renamed::Std430, ::core::fmt::Debug)]
#[shader(crate = ::renamed)]
pub struct PlainGeneric<T> {
    /// A field with no parameter in it.
    #[shader(align = GAP)]
    pub scale: f32,
    /// A generic one.
    pub value: T,
}

/// Written out likewise.
#[derive(::renamed::Encode, ::renamed::Decode, ::core::fmt::Debug)]
#[wire(crate = ::renamed)]
pub struct Tree<'a>(#[wire(prefix = u8)] &'a [u8], #[wire(prefix = u8)] ::std::vec::Vec<Self>);

/// A checksum.
#[derive(::core::default::Default, ::core::fmt::Debug)]
pub struct Length(u8);

impl ::renamed::wire::Checksum for Length {
    type Value = u8;

    fn update(&mut self, bytes: &[u8]) {
        self.0 = self.0.wrapping_add(bytes.len().to_le_bytes()[0]);
    }

    fn finish(self) -> u8 {
        self.0
    }
}

/// The options that bound a field, or work it out.
#[derive(::renamed::Encode, ::renamed::Decode, ::core::fmt::Debug)]
#[wire(big, align = 2, fill = 0xFF, crate = ::renamed)]
pub struct Framed<'a> {
    #[wire(calc = bytes_of!(body) + bytes_of!(name), magic = 1_u16)]
    len: u8,
    #[wire(calc = tag_of!(body))]
    kind: [u8; 2],
    #[wire(bytes = len - 1, tag = kind, args(1))]
    body: Variants,
    #[wire(when = len > 1, byte_prefix = u8, plus = 1, until = 0)]
    name: ::core::option::Option<&'a [u8]>,
    #[wire(bytes = 4, fill = b' ')]
    padded: &'a [u8],
    #[wire(last = |byte| *byte == { let mut end = len; end -= 1; end })]
    flags: &'a [u8],
    #[wire(calc = bytes_of!(flags))]
    trailer: u8,
    #[wire(checksum = Length, from = kind)]
    sum: u8,
    #[wire(skip)]
    note: u8,
}

/// Tags of bytes, and an argument.
#[derive(::renamed::Encode, ::renamed::Decode, ::core::fmt::Debug)]
#[wire(tag = [u8; 2], args(len: u8), crate = ::renamed)]
pub enum Variants {
    /// One tag.
    #[wire(tag = b"ab")]
    One(#[wire(count = len)] ::std::vec::Vec<u8>),
    /// Several.
    #[wire(tags = b"cd" | b"ef")]
    Several([u8; 2]),
}

/// A `calc` that needs an argument.
#[derive(::renamed::Encode, ::renamed::Decode, ::core::fmt::Debug)]
#[wire(args(base: u8), crate = ::renamed)]
pub struct Based(#[wire(calc = base + 1)] u8);

/// Expressions that name the members of nested records.
#[derive(::renamed::Encode, ::renamed::Decode, ::core::fmt::Debug)]
#[wire(crate = ::renamed)]
pub struct Holder<'a> {
    framed: Framed<'a>,
    #[wire(args(framed.note))]
    based: Based,
    #[wire(args(based.0), last = |item| item.0 == framed.trailer)]
    items: ::std::vec::Vec<Based>,
    #[wire(pad = 1, bytes = 2 * 2, fill = b' ')]
    name: ::std::borrow::Cow<'a, ::core::primitive::str>,
}

/// An offset.
#[derive(::renamed::Decode, ::core::fmt::Debug)]
#[wire(crate = ::renamed)]
pub struct Pointer(pub u8, #[wire(at = _0)] pub u8);

/// A module can declare its parent's names again, while it imports them all.
pub mod again {
    #[allow(clippy::wildcard_imports, unused_imports)]
    use super::*;

    declare!(u16, u8, len, len + 1, big, "xyz");
}

/// Each visibility carries over to the types that the derives add.
#[cfg(test)]
pub mod outer {
    pub(crate) mod inner {
        #[derive(::renamed::Packed)]
        #[packed(crate = ::renamed)]
        pub(super) struct Near(pub(super) u8);

        #[derive(::renamed::Std430)]
        #[shader(crate = ::renamed)]
        pub(in super::super) struct Far {
            pub(crate) a: f32,
            pub(super) b: f32,
            pub(self) c: f32,
        }
    }

    #[test]
    fn a_restricted_type_is_reached_from_as_far_as_it_says() {
        let far = <inner::FarStd430 as ::core::default::Default>::default();
        ::std::assert_eq!(
            (inner::NearBits::new().field_0(), far.a.to_bits(), far.b.to_bits()),
            (0, 0, 0)
        );
    }
}

/// Named as bindgen names them.
#[derive(::renamed::Std430, ::core::fmt::Debug)]
#[shader(crate = ::renamed)]
#[allow(non_camel_case_types)]
pub struct light_data(f32, f32);

/// Written out likewise.
#[::renamed::lanes("xy", "uv", swizzle, crate = ::renamed)]
#[derive(::core::fmt::Debug)]
pub struct PlainVector([f32; 2]);

#[test]
#[allow(dead_code, unreachable_pub)]
fn the_macros_work_in_function_scope() {
    shadow!();
    declare!(u16, u8, size, size - 1, little, "rgb");

    let record = Record {
        size: 2,
        order: b"ab",
        writer: ::core::option::Option::Some(HeaderBits::new().with_value(true)),
    };
    ::std::assert_eq!(
        ::renamed::to_vec(&record).ok().as_deref(),
        ::core::option::Option::Some(&[2, 1, 2, b'a', b'b', 0, 0x21, 0][..])
    );
    ::std::assert_eq!(
        (Vector([1, 2, 3]).bgr().r, ::renamed::Std140::offset_of::<Vertex>("value")),
        (3, 24)
    );
}

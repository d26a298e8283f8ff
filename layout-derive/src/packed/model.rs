//! A packed struct or enum, as the user declared it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Attribute, DeriveInput, Member, Type, Visibility};

use crate::common::Number;

pub struct Struct<'a> {
    pub ident: &'a Ident,
    pub vis: &'a Visibility,
    pub input: &'a DeriveInput,
    pub width: Option<Width>,
    pub order: Order,
    pub flags: Option<Ident>,
    pub serde: bool,
    pub defmt: bool,
    /// The fields, then the views.
    pub fields: Vec<Field>,
}

impl Struct<'_> {
    /// What follows the storage in the `…Bits` type. Where the width is not declared, the storage is
    /// worked out through `Packed`. As the last field it would be needed to tell that the type is
    /// `Sized`, which checking the implementations of `Packed` asks: a cycle.
    pub fn end(&self) -> Option<TokenStream> {
        self.width.is_none().then(|| quote!(, ()))
    }
}

/// The name of a struct's packed form.
pub fn bits_ident(ident: &Ident) -> Ident {
    format_ident!("{}Bits", ident, span = crate::common::tokens::at(ident.span()))
}

/// `u12`, or on an enum also `i12`.
#[derive(Clone)]
pub struct Width {
    pub token: Ident,
    pub bits: usize,
    pub signed: bool,
}

impl Width {
    /// The smallest unsigned integer that holds this many bits.
    pub fn integer_name(&self) -> Option<Ident> {
        (self.bits <= 128).then(|| format_ident!("u{}", self.bits.next_power_of_two().max(8)))
    }

    pub fn integer(&self) -> Option<TokenStream> {
        self.integer_name().map(|name| quote!(__layout::#name))
    }
}

#[derive(Clone, Copy, Default)]
pub struct Order {
    pub first: Option<End>,
    pub bytes: Option<End>,
}

/// The end that comes first.
#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Least,
    Most,
}

impl Order {
    pub fn is_msb(self) -> bool {
        self.first == Some(End::Most)
    }

    pub fn is_big(self) -> bool {
        self.bytes.or(self.first) == Some(End::Most)
    }

    /// As a `(BitOrder, Endian)`.
    pub fn tokens(self) -> TokenStream {
        let bits = if self.is_msb() { quote!(Msb) } else { quote!(Lsb) };
        let bytes = if self.is_big() { quote!(Big) } else { quote!(Little) };
        quote!((__packed::BitOrder::#bits, __layout::Endian::#bytes))
    }
}

/// A field or a view.
pub struct Field {
    /// `None` for a view.
    pub member: Option<Member>,
    /// The name in `LAYOUT`.
    pub name: String,
    /// What the accessors are named after, and the token that says so.
    pub stem: String,
    pub span: Span,
    pub vis: Visibility,
    pub docs: Vec<Attribute>,
    pub ty: Type,
    pub bits: Option<Number>,
    pub at: Option<Number>,
    pub preset: Option<Preset>,
    pub access: Access,
    pub fault: Option<Fault>,
}

/// What is unknown of a field, because of a mistake that has been reported.
#[derive(Clone, Copy, PartialEq)]
pub enum Fault {
    /// Its accessors or its start value. It can still be laid out.
    InAccessors,
    /// Its width or its offset.
    InPlace,
}

pub struct Preset {
    pub fixed: bool,
    pub value: TokenStream,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    ReadWrite,
    ReadOnly,
    WriteOnly,
    Reserved,
}

impl Field {
    pub fn is_fixed(&self) -> bool {
        self.preset.as_ref().is_some_and(|preset| preset.fixed)
    }

    pub fn has_getter(&self) -> bool {
        matches!(self.access, Access::ReadWrite | Access::ReadOnly)
    }

    pub fn has_setter(&self) -> bool {
        matches!(self.access, Access::ReadWrite | Access::WriteOnly) && !self.is_fixed()
    }

    /// The array types that the field's type is written as, outermost first.
    pub fn levels(&self) -> impl Iterator<Item = &syn::TypeArray> {
        fn array(ty: &Type) -> Option<&syn::TypeArray> {
            match crate::common::tokens::ungroup(ty) {
                Type::Array(array) => Some(array),
                _ => None,
            }
        }
        std::iter::successors(array(&self.ty), |level| array(&level.elem))
    }

    /// The name of the field's constant in a `flags` struct.
    pub fn flag_name(&self) -> Option<String> {
        (self.access != Access::Reserved && self.member.is_some()).then(|| self.stem.to_uppercase())
    }
}

pub struct Enum<'a> {
    pub input: &'a DeriveInput,
    pub ident: &'a Ident,
    pub width: Width,
    pub order: Order,
    /// The type of the discriminants.
    pub repr: Option<Ident>,
    pub variants: Vec<Variant<'a>>,
}

pub struct Variant<'a> {
    pub syntax: &'a syn::Variant,
    /// The `other` option.
    pub other: Option<Ident>,
}

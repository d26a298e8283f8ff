//! A shader struct, as the user declared it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{DeriveInput, Member, Type};

use super::type_name::TypeName;
use crate::common::declaration::argument;
use crate::common::tokens::{outside_impl, ungroup};

#[derive(Clone, Copy, PartialEq)]
pub enum Rule {
    Std430,
    Std140,
    ScalarBlock,
    HlslConstant,
    HlslStructured,
}

impl Rule {
    pub const ALL: [Self; 5] =
        [Self::Std430, Self::Std140, Self::ScalarBlock, Self::HlslConstant, Self::HlslStructured];

    pub fn ident(self) -> Ident {
        let name = match self {
            Self::Std430 => "Std430",
            Self::Std140 => "Std140",
            Self::ScalarBlock => "ScalarBlock",
            Self::HlslConstant => "HlslConstant",
            Self::HlslStructured => "HlslStructured",
        };
        Ident::new(name, Span::call_site())
    }

    /// The option that names the twin. A rule that lets a field lie in another's padding has no twin.
    pub fn twin_option(self) -> Option<&'static str> {
        match self {
            Self::Std430 => Some("std430"),
            Self::Std140 => Some("std140"),
            Self::HlslStructured => Some("hlsl_structured"),
            Self::ScalarBlock | Self::HlslConstant => None,
        }
    }
}

pub struct Struct<'a> {
    pub input: &'a DeriveInput,
    pub rule: Rule,
    /// The name of its twin, if it has one.
    pub twin: Ident,
    /// Those that are in the buffer.
    pub fields: Vec<Field<'a>>,
    pub skipped: Vec<Skipped<'a>>,
}

pub struct Field<'a> {
    pub syntax: &'a syn::Field,
    pub member: Member,
    /// The type that it is laid out as: its own, or that of `via`.
    pub written: Type,
    pub ty: TypeName,
    /// With `via`, its own type.
    pub source: Option<TypeName>,
    /// The alias that checks its types, unless only a bound can.
    pub check: Option<Ident>,
    /// The name of the runtime's mark type.
    pub mark: &'static str,
    pub rename: Option<syn::LitStr>,
    /// `offset`, `align` and `size`, each with its value.
    pub by_hand: Vec<(&'static str, TokenStream)>,
    /// Whether a mistake in it has been reported. Its type is then checked no further.
    pub is_faulty: bool,
}

/// A field with `skip`, or a `PhantomData`.
pub struct Skipped<'a> {
    pub syntax: &'a syn::Field,
    pub member: Member,
    pub ty: TypeName,
    pub check: Option<Ident>,
}

/// `ty`, or if its check has failed, a type of which rustc says no more.
pub fn checked(ty: &TypeName, check: Option<&Ident>) -> TokenStream {
    check.map_or_else(|| quote!(#ty), |check| quote!(#check<#ty>))
}

impl Struct<'_> {
    /// Whether the struct is laid out as its one field is.
    pub fn is_newtype(&self) -> bool {
        matches!(
            &self.fields[..],
            [Field { member: Member::Unnamed(_), rename: None, by_hand, .. }] if by_hand.is_empty()
        )
    }

    /// Whether it has one layout, which can be checked where it is declared. Lifetimes change no layout.
    pub fn is_concrete(&self) -> bool {
        self.input.generics.params.len() == self.input.generics.lifetimes().count()
    }

    /// `tokens`, for a constant beside the `impl` of a concrete struct.
    pub fn outside(&self, tokens: TokenStream) -> TokenStream {
        outside_impl(tokens, self.input)
    }

    /// Whether a twin could stand for it, as far as its spelling shows. Behind an alias, a
    /// runtime-sized array gives a twin of the fields before it.
    pub fn can_have_twin(&self) -> bool {
        self.input.generics.params.is_empty()
            && !self.fields.last().is_some_and(|last| is_runtime_sized(&last.written))
    }

    pub fn has_twin(&self) -> bool {
        self.rule.twin_option().is_some() && self.can_have_twin()
    }
}

pub fn is_named(ty: &Type, name: &str) -> bool {
    matches!(ungroup(ty), Type::Path(path) if path.path.segments.last().is_some_and(|last| last.ident == name))
}

fn is_runtime_sized(ty: &Type) -> bool {
    is_named(ty, "Vec")
        || matches!(ungroup(ty), Type::Slice(_))
        || pointee(ty).is_some_and(is_runtime_sized)
}

/// The `T` of `&T` or `Box<T>`.
pub fn pointee(ty: &Type) -> Option<&Type> {
    match ungroup(ty) {
        Type::Reference(reference) => Some(&reference.elem),
        _ => argument(ty, &["Box"]),
    }
}

/// The `T` of `[T; N]`, `[T]` or `Vec<T>`.
pub fn element(ty: &Type) -> Option<&Type> {
    match ungroup(ty) {
        Type::Array(array) => Some(&array.elem),
        Type::Slice(slice) => Some(&slice.elem),
        _ => argument(ty, &["Vec"]),
    }
}

impl Field<'_> {
    /// Its mark, within a `Behind` for each pointer on the way to its values.
    pub fn mark(&self) -> TokenStream {
        let mark = format_ident!("{}", self.mark);
        let levels =
            std::iter::successors(Some(&self.written), |ty| pointee(ty).or_else(|| element(ty)));
        levels
            .filter_map(pointee)
            .fold(quote!(__shader::#mark), |mark, _| quote!(__shader::Behind<#mark>))
    }

    /// `ShaderType<Rule, Mark>`.
    pub fn bound(&self) -> TokenStream {
        let mark = self.mark();
        quote!(__shader::ShaderType<__Rule, #mark>)
    }

    pub fn checked_type(&self) -> TokenStream {
        checked(&self.ty, self.check.as_ref())
    }

    /// `<Type as ShaderType<Rule, Mark>>`.
    pub fn qualified(&self) -> TokenStream {
        let (ty, bound) = (self.checked_type(), self.bound());
        quote!(<#ty as #bound>)
    }

    /// The runtime's `Convert` for `via`, which goes into each level that both types spell alike.
    pub fn converter(&self) -> TokenStream {
        let mut converter = quote!(__shader::Whole);
        let (mut own, mut via) = (&self.syntax.ty, &self.written);
        while let (Some(a), Some(b), true) =
            (element(own), element(via), is_named(own, "Vec") == is_named(via, "Vec"))
        {
            (converter, own, via) = (quote!(__shader::Each<#converter>), a, b);
        }
        converter
    }
}

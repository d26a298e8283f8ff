//! A shader struct, as the user declared it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{DeriveInput, Member};

use crate::common::tokens::{at, ungroup};
use crate::common::{Alias, Number};

#[derive(Clone, Copy, PartialEq)]
pub enum Rule {
    Std430,
    Std140,
    ScalarBlock,
}

impl Rule {
    pub fn ident(self) -> Ident {
        let name = match self {
            Self::Std430 => "Std430",
            Self::Std140 => "Std140",
            Self::ScalarBlock => "ScalarBlock",
        };
        Ident::new(name, Span::call_site())
    }
}

pub struct Struct<'a> {
    pub input: &'a DeriveInput,
    pub rule: Rule,
    pub fields: Vec<Field<'a>>,
}

pub struct Field<'a> {
    pub syntax: &'a syn::Field,
    pub index: usize,
    pub member: Member,
    pub ty: Alias,
    /// Whether its type depends on a type or const parameter.
    pub is_generic: bool,
    /// The name of the runtime's mark type.
    pub mark: &'static str,
    /// `offset`, `align` and `size`.
    pub by_hand: [Option<Number>; 3],
    /// Whether a mistake in it has been reported. Its type is then checked no further.
    pub is_faulty: bool,
}

impl Struct<'_> {
    /// Whether the struct is laid out as its one field is.
    pub fn is_newtype(&self) -> bool {
        matches!(
            &self.fields[..],
            [Field { member: Member::Unnamed(_), by_hand: [None, None, None], .. }]
        )
    }

    /// Whether there are fields, and none is faulty.
    pub fn is_sound(&self) -> bool {
        !self.fields.is_empty() && self.fields.iter().all(|field| !field.is_faulty)
    }

    pub fn twin_ident(&self) -> Ident {
        format_ident!(
            "{}{}",
            self.input.ident,
            self.rule.ident(),
            span = at(self.input.ident.span())
        )
    }

    /// Whether the struct gets a padded twin, as far as its spelling shows. Behind an alias, a
    /// runtime-sized array gives a twin of the fields before it.
    pub fn has_twin(&self) -> bool {
        let is_vec = |field: &Field<'_>| matches!(ungroup(&field.syntax.ty), syn::Type::Path(path) if path.path.segments.last().is_some_and(|last| last.ident == "Vec"));
        self.rule != Rule::ScalarBlock
            && self.input.generics.params.is_empty()
            && !self.fields.last().is_some_and(is_vec)
    }
}

impl Field<'_> {
    pub fn mark(&self) -> TokenStream {
        let mark = format_ident!("{}", self.mark);
        quote!(__shader::#mark)
    }

    /// `ShaderType<Rule, Mark>`.
    pub fn bound(&self) -> TokenStream {
        let mark = self.mark();
        quote!(__shader::ShaderType<__Rule, #mark>)
    }

    /// The gate that checks the field's type, unless that takes a bound.
    pub fn gate(&self) -> Option<Ident> {
        (!self.is_generic).then(|| format_ident!("__Gate{}", self.index))
    }

    pub fn checked_type(&self) -> TokenStream {
        let ty = &self.ty;
        self.gate().map_or_else(|| quote!(#ty), |gate| quote!(__layout::Checked<#ty, #gate>))
    }

    /// `<Type as ShaderType<Rule, Mark>>`.
    pub fn qualified(&self) -> TokenStream {
        let (ty, bound) = (self.checked_type(), self.bound());
        quote!(<#ty as #bound>)
    }
}

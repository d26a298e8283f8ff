//! Names a field's type once, so that a misspelling in it is one error.
//!
//! rustc reports an unknown name for each item that holds it, and shows identical reports once. They
//! differ in where they suggest a new generic parameter. So generated code goes through an alias whose
//! parameters end where those of the user's item do.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{DeriveInput, GenericParam, Lifetime, Type};

use super::tokens::{ends, mentions, replace_self, without_default};

/// How generated code names a type.
pub struct Alias {
    /// Empty where the type is named as it was written.
    pub declaration: TokenStream,
    pub ty: TokenStream,
}

impl Alias {
    /// `ty`, a type within `input`, under `name`. One that depends on a type or const parameter
    /// stays as it is.
    pub fn new(name: &str, ty: &Type, input: &DeriveInput) -> Self {
        if is_generic(ty, input) {
            return Self::none(ty);
        }
        let name = Ident::new(name, input.ident.span());
        let ty = replace_self(ty.to_token_stream(), &input.ident);
        let Some(last) = input.generics.params.last() else {
            return Self { declaration: quote!(type #name = #ty;), ty: name.into_token_stream() };
        };
        let end = match last {
            GenericParam::Const(_) => ends(last).1,
            _ => ends(without_default(last)).1,
        };
        let end = Lifetime::new("'__end", end);
        let lifetimes: Vec<_> = input.generics.lifetimes().map(|param| &param.lifetime).collect();
        Self {
            declaration: quote!(#[allow(unused_lifetimes)] type #name<#(#lifetimes,)* #end> = #ty;),
            ty: quote!(#name<#(#lifetimes,)* 'static>),
        }
    }

    pub fn none(ty: &Type) -> Self {
        Self { declaration: TokenStream::new(), ty: ty.to_token_stream() }
    }
}

impl ToTokens for Alias {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.ty.to_tokens(tokens);
    }
}

/// Whether `ty` depends on a type or const parameter of `input`, so that only a bound can check it.
pub fn is_generic(ty: impl ToTokens, input: &DeriveInput) -> bool {
    let generics = &input.generics;
    let is_param = |ident: &Ident| {
        generics.type_params().any(|param| param.ident == *ident)
            || generics.const_params().any(|param| param.ident == *ident)
            || (ident == "Self" && !generics.params.is_empty())
    };
    mentions(ty.into_token_stream(), &is_param)
}

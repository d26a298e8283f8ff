//! Gives the user's types and numbers names, so that a mistake in one is compiled, and reported, once.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{DeriveInput, GenericParam, Lifetime, Type};

use super::tokens::{
    at, ends, is_bare_literal, keep_grouping, mentions, outside_impl, replace_self, without_default,
};

/// How generated code names a type.
///
/// rustc reports an unknown name both in the user's item and in ours, and shows identical reports once.
/// They say where a new generic parameter could go, so the alias's parameters end where the item's do.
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
            return Self {
                declaration: TokenStream::new(),
                ty: keep_grouping(ty.to_token_stream()),
            };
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
        // The parameters end with a default, since no lint minds an unused constant.
        let end = Ident::new("true", end);
        let lifetimes = input.generics.lifetimes().map(|param| &param.lifetime.ident);
        let lifetimes: Vec<_> = lifetimes
            .filter(|&name| mentions(ty.clone(), &|word| word == name))
            .map(|name| Lifetime { apostrophe: at(name.span()), ident: name.clone() })
            .collect();
        Self {
            declaration: quote!(type #name<#(#lifetimes,)* const __END: ::core::primitive::bool = #end> = #ty;),
            ty: if lifetimes.is_empty() { quote!(#name) } else { quote!(#name<#(#lifetimes),*>) },
        }
    }
}

impl ToTokens for Alias {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.ty.to_tokens(tokens);
    }
}

/// How generated code names the value of an option that is a `usize`.
pub struct Number {
    /// To blame and to quote.
    pub written: TokenStream,
    /// Empty where the value is used as it was written.
    pub declaration: TokenStream,
    value: TokenStream,
}

impl Number {
    /// `written`, an option of `input`, under `name`. A bare literal stays as it is, and so does
    /// what depends on a generic parameter.
    pub fn new(name: &str, written: TokenStream, input: &DeriveInput) -> Self {
        if is_bare_literal(&written) || is_generic(&written, input) {
            return Self { value: written.clone(), declaration: TokenStream::new(), written };
        }
        let (name, value) =
            (Ident::new(name, Span::call_site()), outside_impl(written.clone(), input));
        let declaration = quote!(const #name: __layout::usize = #value;);
        Self { written, declaration, value: name.into_token_stream() }
    }
}

impl ToTokens for Number {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.value.to_tokens(tokens);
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

//! The generics of an `impl` for the user's type.

use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;

use super::tokens::without_default;

/// The parts of `impl<#params> ... for #ty where #bounds`. The lists end in commas, so that a macro
/// can add its own.
#[derive(Clone)]
pub struct Header {
    pub params: TokenStream,
    pub ty: TokenStream,
    pub bounds: TokenStream,
}

impl Header {
    pub fn of(input: &DeriveInput) -> Self {
        let (ident, arguments) = (&input.ident, input.generics.split_for_impl().1);
        let params = input.generics.params.iter().map(without_default);
        let bounds = input.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        Self {
            params: quote!(#(#params,)*),
            ty: quote!(#ident #arguments),
            bounds: quote!(#(#bounds,)*),
        }
    }

    /// For a placeholder, which must compile even if a field has no size.
    pub fn if_sized(input: &DeriveInput) -> Self {
        let mut header = Self::of(input);
        header.bounds.extend(quote!(for<'__a> Self: ::core::marker::Sized,));
        header
    }
}

//! Collects every mistake in one pass.

use std::fmt::Display;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

/// The mistakes found so far.
#[derive(Default)]
pub struct Errors(Vec<syn::Error>);

impl Errors {
    /// Reports a mistake that covers all of `tokens`.
    pub fn on(&mut self, tokens: impl ToTokens, message: impl Display) {
        self.push(syn::Error::new_spanned(tokens, message));
    }

    /// Reports a mistake at one token.
    pub fn at(&mut self, span: Span, message: impl Display) {
        self.push(syn::Error::new(span, message));
    }

    pub fn push(&mut self, error: syn::Error) {
        self.0.push(error);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// How many there are. A check can compare two counts to skip what would only be a consequence.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The errors, of which there must be one at least, as items. The type alias `poison` depends
    /// on one of them.
    ///
    /// rustc reports nothing further about such a type. So placeholders for the
    /// items that a macro did not generate are made of this type, and their uses add no errors.
    pub fn into_poison(self, vis: impl ToTokens, poison: &Ident) -> TokenStream {
        let mut errors = self.0.into_iter().flatten().map(syn::Error::into_compile_error);
        let first = errors.next();
        let poisoned = quote!(<[(); { #first }] as ::core::iter::IntoIterator>::Item);
        quote!(#[doc(hidden)] #vis type #poison = #poisoned; #(#errors)*)
    }
}

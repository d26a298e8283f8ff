//! The methods for each lane and each swizzle.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::access::Access;
use super::model::{Name, Wrapper};
use crate::common::tokens::{at, ident};

/// The names of the getter, and of the three methods that change a lane.
pub fn method_names(lane: &str, wrapper: &Wrapper<'_>) -> impl Iterator<Item = String> + use<> {
    let all =
        [lane.to_owned(), format!("set_{lane}"), format!("with_{lane}"), format!("{lane}_mut")];
    all.into_iter().take(if wrapper.read_only { 1 } else { 4 })
}

pub fn expand(wrapper: &Wrapper<'_>, access: &Access<'_>) -> TokenStream {
    let (elem, lanes, lanes_mut) = (&access.elem, access.get(&quote!(self)), access.get_mut());
    let mut methods = TokenStream::new();
    for (index, Name { text, span }, _) in wrapper.names() {
        let names: Vec<Ident> =
            method_names(text, wrapper).map(|name| ident(&name, at(*span))).collect();
        let docs = [" Gets", " Sets", " A copy with a new value in", " Borrows"]
            .map(|verb| format!("{verb} lane {index}, `{text}`."));
        let ([get_docs, set_docs, with_docs, borrow_docs], get) = (&docs, &names[0]);
        methods.extend(quote! {
            #[doc = #get_docs]
            #[inline(always)]
            pub const fn #get(&self) -> #elem { #lanes[#index] }
        });
        if let [_, set, with, borrow] = &names[..] {
            methods.extend(quote! {
                #[doc = #set_docs]
                #[inline(always)]
                pub const fn #set(&mut self, value: #elem) { #lanes_mut[#index] = value; }

                #[doc = #with_docs]
                #[inline(always)]
                #[must_use]
                pub const fn #with(mut self, value: #elem) -> Self { #lanes_mut[#index] = value; self }

                #[doc = #borrow_docs]
                #[inline(always)]
                pub const fn #borrow(&mut self) -> &mut #elem { &mut #lanes_mut[#index] }
            });
        }
    }
    for (Name { text, span }, picked) in wrapper.swizzles() {
        let (name, docs, len) =
            (ident(&text, at(span)), format!(" The lanes `{text}`."), picked.len());
        let picked = quote!([#(lanes[#picked]),*]);
        let (result, value) = if len == wrapper.len() {
            (quote!(Self), access.replace(&picked))
        } else {
            (quote!([#elem; #len]), picked)
        };
        methods.extend(quote! {
            #[doc = #docs]
            #[inline(always)]
            #[must_use]
            pub const fn #name(&self) -> #result { let lanes = #lanes; #value }
        });
    }
    methods
}

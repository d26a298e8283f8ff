//! How generated code reaches the lanes.
//!
//! It calls none of the wrapper's own methods: if the user has one of the same name, each call would
//! be a further error.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{Expr, ExprLit, Lit, Member, Type, TypeArray};

use super::model::Wrapper;
use crate::common::Alias;
use crate::common::tokens::{ends, enforce, ungroup};

pub struct Access<'a> {
    member: &'a Member,
    /// The runtime type that does it.
    lanes: TokenStream,
    /// Whether every lane has a name. Only then can they be of any type, since the others are zeroed.
    is_whole: bool,
    pub elem: TokenStream,
    /// The names that these use. Unless the wrapper is generic, also the rule on its storage and lanes.
    pub items: TokenStream,
    /// For a generic wrapper, the check of its storage. Its lanes are counted for each use, by the
    /// functions that reach them.
    pub bound: Option<TokenStream>,
}

impl<'a> Access<'a> {
    pub fn of(wrapper: &'a Wrapper<'_>) -> Self {
        let Wrapper { input, storage: written, .. } = wrapper;
        let (storage, len) = (Alias::new("__Storage", written, input), wrapper.len());
        let mut aliases = storage.declaration.clone();
        let (span, is_generic) = (ends(written).0, !input.generics.params.is_empty());
        let checked = if is_generic {
            quote!(#storage)
        } else {
            quote!(__lanes::Checked<#storage, __HasLanes>)
        };
        // The proof is the runtime's reason to believe that the storage has the lanes.
        let (proof, elem, count) = match (&wrapper.elem, ungroup(written)) {
            (Some(elem), _) => {
                let Alias { declaration, ty: elem } = Alias::new("__Elem", elem, input);
                aliases.extend(declaration);
                let count = quote_spanned!(span=> <__lanes::Cast as __lanes::Proof<#storage, #elem>>::LANES);
                (quote!(__lanes::Cast), elem, count)
            }
            (None, Type::Array(array)) => {
                let elem = Alias::new("__Elem", &array.elem, input);
                aliases.extend(elem.declaration);
                (quote!(__lanes::Own), elem.ty, quote!(0))
            }
            (None, _) => (
                quote!(__lanes::Own),
                quote!(<#checked as __lanes::Storage>::Elem),
                quote_spanned!(span=> <#storage as __lanes::Storage>::LANES),
            ),
        };
        let lanes = quote!(__lanes::Lanes::<#proof, #checked, #elem, #len>);
        let rule = (!is_generic).then(|| {
            let rule = enforce(&wrapper.sets[0].tokens, quote!(#lanes::VERDICT));
            quote!(type __HasLanes = __lanes::Holds<{ #count != 0 }>; #rule)
        });
        let bound = is_generic.then(|| quote!(#proof: __lanes::Proof<#storage, #elem>,));
        let is_whole = wrapper.elem.is_none()
            && matches!(ungroup(written), Type::Array(TypeArray { len: Expr::Lit(ExprLit { lit: Lit::Int(n), .. }), .. }) if n.base10_digits() == len.to_string());
        Self {
            member: &wrapper.member,
            lanes,
            is_whole,
            elem,
            items: quote!(#aliases #rule),
            bound,
        }
    }

    /// Borrows the named lanes of `wrapper`.
    pub fn get(&self, wrapper: &TokenStream) -> TokenStream {
        let Self { lanes, member, .. } = self;
        quote!(#lanes::get(&#wrapper.#member))
    }

    /// Borrows the named lanes of `self`, to change them.
    pub fn get_mut(&self) -> TokenStream {
        let Self { lanes, member, .. } = self;
        quote!(#lanes::get_mut(&mut self.#member))
    }

    /// A copy of `self`, with `array` in its named lanes.
    pub fn replace(&self, array: &TokenStream) -> TokenStream {
        let Self { lanes, member, .. } = self;
        quote!(Self { #member: #lanes::replace(&self.#member, #array) })
    }

    /// A wrapper with `array` in its named lanes. This needs the bound [`Self::buildable`].
    pub fn build(&self, array: &TokenStream) -> TokenStream {
        let Self { lanes, member, .. } = self;
        let function = if self.is_whole { quote!(whole) } else { quote!(padded) };
        quote!(Self { #member: #lanes::#function(#array) })
    }

    pub fn buildable(&self) -> Option<TokenStream> {
        let elem = &self.elem;
        (!self.is_whole).then(|| quote!(for<'__a> #elem: __layout::Zeroable,))
    }
}

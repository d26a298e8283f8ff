//! How generated code names a field's type.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{DeriveInput, Type};

use crate::common::is_generic;
use crate::common::tokens::{keep_grouping, mentions, replace_self};

/// A type that is spelt once, in an alias, so that a mistake in it is one error. One that depends on
/// a generic parameter stays as it was written.
pub struct TypeName {
    alias: Option<Ident>,
    /// The lifetimes that the alias takes.
    params: Option<TokenStream>,
    value: TokenStream,
}

impl TypeName {
    pub fn new(alias: &str, ty: &Type, input: &DeriveInput) -> Self {
        if is_generic(ty, input) {
            let tokens = keep_grouping(quote!(#ty));
            // A bound that starts with `<T>::` would be read as a list of parameters.
            let is_qualified = matches!(ty, Type::Path(path) if path.qself.is_some());
            let value = if is_qualified { quote!((#tokens)) } else { tokens };
            return Self { alias: None, params: None, value };
        }
        let lifetimes = input.generics.lifetimes().map(|param| &param.lifetime);
        let used = lifetimes.filter(|name| mentions(quote!(#ty), &|word| *word == name.ident));
        let used = Vec::from_iter(used);
        // rustc offers to make an unknown name a parameter of the item, and at one place it says so once.
        let is_plain = input.generics.params.is_empty();
        let span = if is_plain { input.ident.span() } else { Span::call_site() };
        Self {
            alias: Some(Ident::new(alias, span)),
            params: (!used.is_empty()).then(|| quote!(<#(#used),*>)),
            value: replace_self(quote!(#ty), &input.ident),
        }
    }

    pub fn declaration(&self) -> Option<TokenStream> {
        let value = &self.value;
        self.alias.as_ref().map(|_| quote!(type #self = #value;))
    }
}

impl ToTokens for TypeName {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { alias, params, value } = self;
        tokens.extend(if alias.is_some() { quote!(#alias #params) } else { value.clone() });
    }
}

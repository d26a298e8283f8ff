//! Gives the user's types names, so that a mistake in one is compiled, and reported, once.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{ConstParam, DeriveInput, GenericParam, Lifetime, Type};

use super::tokens::{at, ends, keep_grouping, mentions, replace_self, rewrite, without_default};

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
    /// `ty`, a type within `input`, under `name`.
    pub fn new(name: &str, ty: &Type, input: &DeriveInput) -> Self {
        if !can_be_aliased(ty, input) {
            return Self::as_written(ty, input);
        }
        let (name, (first, last)) = (Ident::new(name, input.ident.span()), ends(ty));
        let ty = replace_self(ty.to_token_stream(), &input.ident);
        let (mut params, arguments): (Vec<_>, Vec<_>) =
            input.generics.params.iter().filter_map(|param| pass(param, &ty)).unzip();
        // The parameters end with a default, since no lint minds an unused constant.
        let end = input.generics.params.last().map(|last| match last {
            GenericParam::Const(_) => ends(last).1,
            _ => ends(without_default(last)).1,
        });
        let end = end.map(|span| Ident::new("true", span));
        params.extend(end.map(|end| quote!(const __END: ::core::primitive::bool = #end)));
        let params = (!params.is_empty()).then(|| quote!(<#(#params),*>));
        // A use covers the type as it was written, so that an unmet bound blames that.
        let (mut used, arguments) = (name.clone(), quote_spanned!(last=> <#(#arguments),*>));
        used.set_span(first);
        Self { declaration: quote!(type #name #params = #ty;), ty: quote!(#used #arguments) }
    }

    fn as_written(ty: &Type, input: &DeriveInput) -> Self {
        let ty = if input.generics.params.is_empty() {
            replace_self(ty.to_token_stream(), &input.ident)
        } else {
            // A bound that starts with `<T>::` would be read as a list of parameters.
            let tokens = keep_grouping(ty.to_token_stream());
            if matches!(ty, Type::Path(path) if path.qself.is_some()) {
                quote!((#tokens))
            } else {
                tokens
            }
        };
        Self { declaration: TokenStream::new(), ty }
    }
}

/// If `ty` uses `param`, how an alias declares it, and how it is passed.
fn pass(param: &GenericParam, ty: &TokenStream) -> Option<(TokenStream, TokenStream)> {
    let name = match param {
        GenericParam::Lifetime(param) => &param.lifetime.ident,
        GenericParam::Type(param) => &param.ident,
        GenericParam::Const(param) => &param.ident,
    };
    mentions(ty.clone(), &|word| word == name).then(|| match param {
        GenericParam::Lifetime(_) => {
            let lifetime = Lifetime { apostrophe: at(name.span()), ident: name.clone() };
            (quote!(#lifetime), quote!(#lifetime))
        }
        GenericParam::Type(_) => (quote!(#name), quote!(#name)),
        GenericParam::Const(ConstParam { ty, .. }) => (quote!(const #name: #ty), quote!(#name)),
    })
}

/// An alias has no `Self`, lacks the bound that `T::Item` needs, and must use each type parameter. So
/// a parameter's name may only stand by itself, and not where a macro or a block could give it another
/// meaning.
fn can_be_aliased(ty: &Type, input: &DeriveInput) -> bool {
    fn is_punct(token: &TokenTree, marks: &str) -> bool {
        matches!(token, TokenTree::Punct(punct) if marks.contains(punct.as_char()))
    }

    let is_param = |word: &Ident| input.generics.type_params().any(|param| param.ident == *word);
    let mut is_plain = true;
    rewrite(ty.to_token_stream(), &mut |tokens| {
        for (index, token) in tokens.iter().enumerate() {
            let neighbours = &tokens[index.saturating_sub(1)..tokens.len().min(index + 3)];
            is_plain &= match token {
                TokenTree::Ident(word) if word == "Self" => false,
                TokenTree::Group(group) => {
                    group.delimiter() != Delimiter::Brace
                        && !(group.delimiter() == Delimiter::None && is_generic(group, input))
                }
                TokenTree::Ident(word) if is_param(word) => {
                    !neighbours.iter().any(|near| is_punct(near, ":=."))
                }
                _ => !is_punct(token, "!"),
            };
        }
        tokens
    });
    is_plain || !is_generic(ty, input)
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

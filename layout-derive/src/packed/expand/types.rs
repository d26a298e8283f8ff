//! How generated code names a field's type, and reaches its codec.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{DeriveInput, Type};

use crate::common::tokens::{ends, enforce, replace_self};
use crate::packed::model::Field;

/// `ty` as generated code writes it. Any item that this needs is added to `items`.
///
/// rustc reports an unknown name wherever it stands, and shows identical reports once. Within
/// brackets they are identical only if they can offer the same place for a new generic parameter, so
/// such a type is written once, in an alias whose name stands where the item's does.
pub fn spell(ty: &Type, alias: &str, input: &DeriveInput, items: &mut TokenStream) -> TokenStream {
    fn has_brackets(tokens: TokenStream) -> bool {
        tokens.into_iter().any(|token| match token {
            TokenTree::Group(group) => {
                group.delimiter() == Delimiter::Bracket || has_brackets(group.stream())
            }
            TokenTree::Punct(punct) => matches!(punct.as_char(), '<' | '&'),
            _ => false,
        })
    }

    let tokens = replace_self(ty.to_token_stream(), &input.ident);
    if !has_brackets(tokens.clone()) {
        return tokens;
    }
    let (mut name, (first, last)) = (Ident::new(alias, input.ident.span()), ends(ty));
    items.extend(quote!(type #name = #tokens;));
    // A use covers the type as it was written, so that an unmet bound blames that.
    name.set_span(first);
    quote_spanned!(last=> #name<>)
}

/// The path `<ty as Trait>`. It lies where the type does, so every use of a wrong type makes the
/// same error, which rustc shows once.
pub fn qualified(ty: &TokenStream, name: &str) -> TokenStream {
    let (first, last) = ends(ty);
    let name = Ident::new(name, first);
    let close = quote_spanned!(last=> >);
    quote_spanned!(first=> <#ty as __packed::#name #close)
}

/// A field's type, or that of its innermost elements, as something with the items of `Packed`.
pub struct Item {
    pub shape: TokenStream,
    pub raw: TokenStream,
    pub codec: TokenStream,
    /// `None` where the macro can see that every pattern is valid.
    pub checker: Option<TokenStream>,
}

impl Item {
    /// `ty` is how the type is spelt, and `name` starts the names of the `items` that this adds.
    pub fn of(
        field: &Field,
        ty: &TokenStream,
        name: &str,
        input: &DeriveInput,
        items: &mut TokenStream,
    ) -> Self {
        if let (Some(types), None) = (field.result(), &field.bits) {
            return Self::of_result(types, ty, name, input, items);
        }
        let path = match (&field.bits, field.ranges()) {
            (Some(_), _) => qualified(ty, "Narrow"),
            (None, []) => qualified(ty, "Packed"),
            (None, _) => qualified(ty, "Ranged"),
        };
        Self {
            shape: quote!(#path::SHAPE),
            raw: quote!(#path::Raw),
            codec: quote!(#path::Codec),
            checker: field.bits.is_none().then(|| quote!(#path::Checker)),
        }
    }

    /// A `const fn` cannot be generic over codecs, so each `Result` is given its own.
    fn of_result(
        [ok, err]: [&Type; 2],
        ty: &TokenStream,
        name: &str,
        input: &DeriveInput,
        items: &mut TokenStream,
    ) -> Self {
        let (codec, blamed) = (format_ident!("{name}Codec"), err);
        let ok = qualified(&spell(ok, &format!("{name}Ok"), input, items), "Packed");
        let err = qualified(&spell(err, &format!("{name}Err"), input, items), "Packed");
        items.extend(enforce(blamed, quote!(__packed::check_result(#ok::SHAPE, #err::SHAPE))));
        items.extend(quote! {
            struct #codec;

            impl #codec {
                const SHAPE: &'static __packed::Shape =
                    &__packed::Shape::of_result(#ok::SHAPE, |raw| #ok::Checker::check(raw as _).is_ok());

                #[inline(always)]
                const fn decode(raw: #ok::Raw) -> #ty {
                    if #ok::Checker::check(raw).is_ok() {
                        __layout::Ok(#ok::Codec::decode(raw))
                    } else {
                        __layout::Err(#err::Codec::decode(raw as _))
                    }
                }

                #[inline(always)]
                #[track_caller]
                const fn encode(value: &#ty) -> #ok::Raw {
                    match value {
                        __layout::Ok(value) => #ok::Codec::encode(value),
                        __layout::Err(bits) => #err::Codec::encode(bits) as _,
                    }
                }

                #[inline(always)]
                const fn fits(value: &#ty) -> __packed::Outcome {
                    if let __layout::Ok(value) = value { #ok::Codec::fits(value) } else { __packed::Outcome::OK }
                }
            }
        });
        let (shape, raw) = (quote!(#codec::SHAPE), quote!(#ok::Raw));
        Self { shape, raw, codec: codec.into_token_stream(), checker: None }
    }
}

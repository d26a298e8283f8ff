//! How generated code names a field's type, and reaches its codec.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{DeriveInput, Type};

use crate::common::declaration::argument;
use crate::common::tokens::{call_at, ends, replace_self};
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

/// The `Shape` of `ty`, by the trait `name`. A wrong type is reported here, where it was written.
pub fn shape(ty: &TokenStream, name: &str) -> TokenStream {
    let path = qualified(ty, name);
    quote_spanned!(ends(ty).0=> #path::SHAPE)
}

fn qualified(ty: &TokenStream, name: &str) -> TokenStream {
    let path = trait_path(name);
    quote_spanned!(ends(ty).0=> <#ty as #path>)
}

/// The path `<ty as Trait>` for all other uses, about which rustc is silent if `check` has failed.
pub fn checked(ty: &TokenStream, name: &str, check: &Ident) -> TokenStream {
    let path = trait_path(name);
    quote!(<__packed::Checked<#ty, #check> as #path>)
}

fn trait_path(name: &str) -> TokenStream {
    let name = Ident::new(name, Span::call_site());
    if name == "Packed" { quote!(__Packed) } else { quote!(__packed::#name) }
}

/// Declares a `check` for [`checked`], which fails at `blamed` if `verdict` finds fault.
pub fn check(check: &Ident, blamed: &Type, verdict: TokenStream) -> TokenStream {
    let call = call_at(blamed, "__packed", "passes", verdict);
    quote!(type #check = __packed::Holds<{ #call }>;)
}

/// A field's type, or that of its innermost elements, as something with the items of `Packed`.
pub struct Item {
    pub shape: TokenStream,
    pub raw: TokenStream,
    /// `None` for a plain integer that its place takes as it is.
    pub codec: Option<Ident>,
    /// `None` where the macro can see that every pattern is valid.
    pub checker: Option<TokenStream>,
}

impl Item {
    /// A plain integer that needs no codec.
    pub fn plain(ty: &TokenStream) -> Self {
        Self { shape: shape(ty, "Narrow"), raw: ty.clone(), codec: None, checker: None }
    }

    /// The value of these `raw` bits.
    pub fn decode(&self, raw: TokenStream) -> TokenStream {
        self.codec.iter().fold(raw, |raw, codec| quote!(#codec::decode(#raw)))
    }

    /// The raw bits of `value`.
    pub fn encode(&self, value: TokenStream) -> TokenStream {
        self.codec.iter().fold(value, |value, codec| quote!(#codec::encode(&#value)))
    }

    /// The `Outcome` that tells whether `value` fits the runtime's `Room`.
    pub fn fits(&self, room: &TokenStream, value: TokenStream) -> TokenStream {
        match &self.codec {
            Some(codec) => quote!(#codec::fits::<#room>(&#value)),
            None => quote!(__packed::Fit::<#room, _>::fits(#value)),
        }
    }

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
        let by = match (&field.bits, field.ranges()) {
            (Some(_), _) => "Narrow",
            (None, []) => "Packed",
            (None, _) => "Ranged",
        };
        // Going through `Checked` slows rustc, and only keeps a wrong type to one error.
        let path = if field.bits.is_none() && field.looks_built_in() {
            qualified(ty, by)
        } else {
            checked(ty, by, &format_ident!("__IsTotal"))
        };
        let codec = format_ident!("{name}Codec");
        items.extend(quote!(type #codec = #path::Codec;));
        let checker = field.bits.is_none().then(|| quote!(#path::Checker));
        let is_option = field.levels().last().and_then(|ty| argument(ty, &["Option"])).is_some();
        let shape = shape(ty, if is_option { "Optional" } else { by });
        Self { shape, raw: quote!(#path::Raw), codec: Some(codec), checker }
    }

    /// A `const fn` cannot be generic over codecs, so each `Result` is given its own.
    fn of_result(
        [ok, err]: [&Type; 2],
        ty: &TokenStream,
        name: &str,
        input: &DeriveInput,
        items: &mut TokenStream,
    ) -> Self {
        let (codec, agree, blamed) =
            (format_ident!("{name}Codec"), format_ident!("{name}Agree"), err);
        let ok = spell(ok, &format!("{name}Ok"), input, items);
        let err = spell(err, &format!("{name}Err"), input, items);
        let [ok_shape, err_shape] = [&ok, &err].map(|ty| shape(ty, "Packed"));
        let [ok, err] = [&ok, &err].map(|ty| checked(ty, "Packed", &agree));
        items.extend(check(&agree, blamed, quote!(__packed::check_result(#ok_shape, #err_shape))));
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
                const fn fits<__Room>(value: &#ty) -> __packed::Outcome {
                    if let __layout::Ok(value) = value { #ok::Codec::fits::<()>(value) } else { __packed::Outcome::OK }
                }
            }
        });
        let (shape, raw) = (quote!(#codec::SHAPE), quote!(#ok::Raw));
        Self { shape, raw, codec: Some(codec), checker: None }
    }
}

//! The constants `__TAG_n` of an enum, and the rules that check them.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;

use super::gates::integer_type;
use super::model::{Integer, Record, Tag};
use super::plan::tag_const;
use crate::common::declaration::integer_repr;
use crate::common::tokens::{constant, enforce, is_bare_literal, replace_self, type_text};

pub fn expand(record: &Record<'_>, tag: &Integer) -> TokenStream {
    let (ty, text) = (integer_type(record, tag), type_text(&tag.ty));
    let repr = integer_repr(&record.input.attrs).unwrap_or_else(|| format_ident!("isize"));
    let widen =
        |value: &dyn ToTokens| quote!(__wire::Tag::new(#value as __layout::u128, #value < 0));
    let (mut items, mut table) = (TokenStream::new(), Vec::new());
    let mut next = quote!(__wire::Tag::new(0, false));
    for (index, body) in record.bodies.iter().enumerate() {
        let Some(variant) = body.variant else { continue };
        // Each tag is first worked out in the type that Rust gives it, and then checked against the tag's.
        let given = match (&body.tag, &variant.discriminant) {
            (Tag::Other(_), _) => continue,
            (Tag::Given(value), _) => Some((value.clone(), ty.clone())),
            (Tag::Next, discriminant) => discriminant.as_ref().map(|(_, value)| {
                (
                    replace_self(value.to_token_stream(), &record.input.ident),
                    quote!(__layout::#repr),
                )
            }),
        };
        let (own, wide, stored) =
            (format_ident!("__OWN_{index}"), format_ident!("__WIDE_{index}"), tag_const(index));
        let value = match &given {
            Some((value, _)) if is_bare_literal(value) => quote!(__wire::Tag::new(#value, false)),
            Some((value, ty)) => {
                items.extend(constant(&own, ty, value));
                widen(&own)
            }
            None => next,
        };
        items.extend(
            quote!(const #wide: __wire::Tag = #value; const #stored: #ty = #wide.low as #ty;),
        );
        let (name, is_implied, position) =
            (variant.ident.unraw().to_string(), given.is_none(), table.len());
        let (blamed, stored) = (
            given.map_or_else(|| variant.ident.to_token_stream(), |(value, _)| value),
            widen(&stored),
        );
        items.extend(enforce(blamed, quote!(__wire::check_tag(__VARIANTS, #position, #text))));
        table.push(quote!(__wire::Variant { name: #name, tag: #wide, stored: #stored, is_implied: #is_implied }));
        next = quote!(#wide.next());
    }
    quote!(#items const __VARIANTS: &[__wire::Variant] = &[#(#table),*];)
}

//! The tags of an enum: their constants `__TAG_n`, and the rules that check them.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;

use super::model::{Body, Field, Integer, Known, Record, Tag};
use crate::common::declaration::integer_repr;
use crate::common::tokens::{
    self, at, enforce, is_bare_literal, outside_impl, replace_self, type_text,
};

/// The constant that holds the tag of variant `index`.
pub fn constant(index: usize) -> Ident {
    format_ident!("__TAG_{index}")
}

/// The pattern of the tags of variant `index`. `None` for the `other` variant.
pub fn pattern(index: usize, body: &Body<'_>) -> Option<TokenStream> {
    match &body.tag {
        Tag::Next | Tag::Given(_) => Some(constant(index).into_token_stream()),
        Tag::Matching(pattern) => Some(pattern.clone()),
        Tag::Other(_) => None,
    }
}

/// The runtime's function to "read" or to "write" a tag.
pub fn function(tag: &Integer, verb: &str) -> TokenStream {
    let name = format_ident!("{verb}_{}tag", if tag.varint { "varint_" } else { "" });
    quote!(__wire::#name)
}

/// The `Err` for a `__tag` that is "unknown" or "reserved".
pub fn refusal(tag: &Integer, fault: &str) -> TokenStream {
    let (name, value) = match tag.is_bytes {
        true => (format_ident!("{fault}_byte_tag"), quote!(&__tag)),
        false => (format_ident!("{fault}_tag"), quote!(__tag as __layout::i128)),
    };
    quote!(__layout::Err(__wire::#name(#value)))
}

/// The probe that compares the type of `field`, which holds the tag, with the tag's. `None` if they are
/// spelt alike.
fn comparison(record: &Record<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let tag = record
        .tag
        .as_ref()
        .filter(|tag| tag.needs_check() || type_text(&tag.ty) != type_text(field.written))?;
    let (held, tag) = (&field.ty, tag.value_type());
    Some(quote!(__wire::Probe::<(#held, #tag)>))
}

/// `value`, as it goes from the tag to the `field` that holds it, or back.
pub fn held(record: &Record<'_>, field: &Field<'_>, value: TokenStream) -> TokenStream {
    match comparison(record, field).filter(|_| field.known != Known::Generic) {
        Some(probe) => quote!(#probe::same(#value)),
        None => value,
    }
}

pub fn expand(record: &Record<'_>, tag: &Integer) -> TokenStream {
    let mut items = if tag.is_bytes { bytes(record, tag) } else { integers(record, tag) };
    for (index, body) in record.bodies.iter().enumerate() {
        items.extend(body.tag_field().and_then(|field| holder_rule(record, tag, field)));
        if body.holds_tag() {
            continue;
        }
        for earlier in &record.bodies[..index] {
            let (Tag::Matching(pattern), Some(owner)) = (&earlier.tag, earlier.variant) else {
                continue;
            };
            let (owner, constant) = (owner.ident.unraw().to_string(), constant(index));
            let verdict = quote!(__wire::check_reached(#owner, match #constant { #pattern => true, _ => false }));
            items.extend(enforce(blamed(body), verdict));
        }
    }
    items
}

fn blamed(body: &Body<'_>) -> TokenStream {
    match (&body.tag, body.variant) {
        (Tag::Given(value), _) => value.clone(),
        (_, Some(syn::Variant { discriminant: Some((_, value)), .. })) => value.to_token_stream(),
        (_, variant) => variant.map(|variant| &variant.ident).to_token_stream(),
    }
}

fn holder_rule(record: &Record<'_>, tag: &Integer, field: &Field<'_>) -> Option<TokenStream> {
    let (text, tag_text) = (type_text(field.written), type_text(&tag.ty));
    let probe =
        comparison(record, field).filter(|_| field.known != Known::Generic && text != tag_text)?;
    let verdict = quote!(__wire::check_other(#text, #tag_text, #probe::SAME));
    Some(enforce(field.written, outside_impl(verdict, record.input)))
}

fn bytes(record: &Record<'_>, tag: &Integer) -> TokenStream {
    let (mut items, mut table, ty) = (TokenStream::new(), Vec::new(), &tag.ty);
    for (index, body) in record.bodies.iter().enumerate() {
        let (Tag::Given(value), Some(variant)) = (&body.tag, body.variant) else { continue };
        let (name, constant, position) =
            (variant.ident.unraw().to_string(), constant(index), table.len());
        let array = match syn::parse2::<syn::LitByteStr>(value.clone()) {
            Ok(literal) => quote::quote_spanned!(literal.span()=> *#literal),
            Err(_) => value.clone(),
        };
        items.extend(quote!(const #constant: #ty = #array;));
        items.extend(enforce(value, quote!(__wire::check_byte_tag(__VARIANTS, #position))));
        table.push(quote!((#name, &#constant)));
    }
    quote!(#items const __VARIANTS: &[(&::core::primitive::str, &[__layout::u8])] = &[#(#table),*];)
}

fn integers(record: &Record<'_>, tag: &Integer) -> TokenStream {
    let (ty, text) = (tag.value_type(), type_text(&tag.ty));
    let repr = integer_repr(&record.input.attrs).unwrap_or_else(|| format_ident!("isize"));
    let widen =
        |value: &dyn ToTokens| quote!(__wire::Tag::new(#value as __layout::u128, #value < 0));
    let (mut items, mut table) = (TokenStream::new(), Vec::new());
    let mut next = quote!(__wire::Tag::new(0, false));
    for (index, body) in record.bodies.iter().enumerate() {
        let Some(variant) = body.variant.filter(|_| !body.holds_tag()) else { continue };
        // Each tag is first worked out in the type that Rust gives it, and then checked against the tag's.
        let given = match (&body.tag, &variant.discriminant) {
            (Tag::Given(value), _) => Some((quietly(value), ty.clone())),
            (_, discriminant) => discriminant.as_ref().map(|(_, value)| {
                (
                    replace_self(value.to_token_stream(), &record.input.ident),
                    quote!(__layout::#repr),
                )
            }),
        };
        let (own, wide, stored) =
            (format_ident!("__OWN_{index}"), format_ident!("__WIDE_{index}"), constant(index));
        let value = match &given {
            Some((value, _)) if is_bare_literal(value) => quote!(__wire::Tag::new(#value, false)),
            Some((value, ty)) => {
                items.extend(tokens::constant(&own, ty, value));
                widen(&own)
            }
            None => next,
        };
        items.extend(
            quote!(const #wide: __wire::Tag = #value; const #stored: #ty = #wide.low as #ty;),
        );
        let (name, is_implied, position, stored) =
            (variant.ident.unraw().to_string(), given.is_none(), table.len(), widen(&stored));
        items
            .extend(enforce(blamed(body), quote!(__wire::check_tag(__VARIANTS, #position, #text))));
        table.push(quote!(__wire::Variant { name: #name, tag: #wide, stored: #stored, is_implied: #is_implied }));
        next = quote!(#wide.next());
    }
    quote!(#items const __VARIANTS: &[__wire::Variant] = &[#(#table),*];)
}

/// `value`, with any parentheses round it made ours, since they are how a warning is silenced.
fn quietly(value: &TokenStream) -> TokenStream {
    match &mut Vec::from_iter(value.clone())[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
            group.set_span(at(group.span()));
            group.to_token_stream()
        }
        _ => value.clone(),
    }
}

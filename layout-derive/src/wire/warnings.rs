//! Declarations that are valid, and seldom what was meant. Each uses a deprecated item of the runtime,
//! which is how a macro warns on stable Rust.

use proc_macro2::{Spacing, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

use super::model::{Field, Known, Record, Tag};
use super::types::Role;
use crate::common::tokens::{ends, is_zero, outside_impl};

pub fn expand(record: &Record<'_>) -> TokenStream {
    let mut items = TokenStream::new();
    for body in &record.bodies {
        if let Tag::Given(value) = &body.tag {
            items.extend(or_of_tags(value));
        }
        let rows = body.own_fields().chunk_by(|a, b| a.is_plain() && adjoins(b));
        items.extend(rows.map(|row| wasted_bytes(record, row)));
    }
    items
}

/// `tag = 9 | 10` is 11.
fn or_of_tags(value: &TokenStream) -> Option<TokenStream> {
    let is_bar = |token: &TokenTree| matches!(token, TokenTree::Punct(bar) if (bar.as_char(), bar.spacing()) == ('|', Spacing::Alone));
    let bar = value.clone().into_iter().find(is_bar)?;
    let warning = quote_spanned!(bar.span()=> __wire::OR_OF_TAGS);
    Some(quote!(const _: () = #warning;))
}

/// Whether the value of `field` always comes right after the field before it.
fn adjoins(field: &Field<'_>) -> bool {
    field.is_plain() && field.pad.is_none() && field.align.is_none() && field.magic.is_none()
}

/// Warns of values that each take whole bytes, where packed they would take fewer.
fn wasted_bytes(record: &Record<'_>, row: &[Field<'_>]) -> TokenStream {
    let (name, mut warnings) = (format_ident!("__ROW_{}", row[0].id), TokenStream::new());
    for (index, field) in row.iter().enumerate() {
        if spare_bits(field).is_some() && !field.pad.as_ref().is_some_and(is_zero) {
            let (span, waste) = (ends(field.written).0, quote!({ __wire::waste(#name, #index) }));
            let warning = quote_spanned!(span=> __wire::Waste::<#waste>::WARNING);
            warnings.extend(quote!(const _: () = #warning;));
        }
    }
    if warnings.is_empty() {
        return warnings;
    }
    let spares =
        row.iter().map(|field| spare_bits(field).unwrap_or_else(|| quote!(__wire::Spare::NONE)));
    let spares = outside_impl(quote!(&[#(#spares),*]), record.input);
    quote!(const #name: &[__wire::Spare] = #spares; #warnings)
}

/// An expression of the runtime's `Spare`. `None` if the field plainly has none.
fn spare_bits(field: &Field<'_>) -> Option<TokenStream> {
    let probe = field.probe();
    match field.role().filter(|_| field.known == Known::Nothing)? {
        Role::Value => Some(quote!(#probe::SPARE)),
        Role::List | Role::Bounded => Some(quote!(#probe::SPARE_IN_ITEMS)),
        Role::Varint => None,
    }
}

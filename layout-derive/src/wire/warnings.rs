//! Declarations that are valid, and seldom what was meant. Each uses a deprecated item of the runtime,
//! which is how a macro warns on stable Rust.

use proc_macro2::{Spacing, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::Type;

use super::model::{Field, Known, Record, Tag};
use crate::common::tokens::{ends, ungroup};

pub fn expand(record: &Record<'_>) -> TokenStream {
    let mut items = TokenStream::new();
    for body in &record.bodies {
        if let Tag::Given(value) = &body.tag {
            items.extend(or_of_tags(value));
        }
        items.extend(wasted_bytes(body.own_fields()));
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

/// Two `u4` take two bytes, where packed they would take one. Two `u7`, as in MIDI, take two either way.
fn wasted_bytes(fields: &[Field<'_>]) -> TokenStream {
    let (mut warnings, mut wasted) = (TokenStream::new(), 0);
    for (index, field) in fields.iter().enumerate() {
        let is_apart = field.pad.is_some() || field.align.is_some() || field.magic.is_some();
        wasted = spare_bits(field).map_or(0, |spare| if is_apart { spare } else { wasted + spare });
        if wasted >= 8 {
            let (a, b) = (&fields[index - 1].ty, &field.ty);
            let warning =
                quote_spanned!(ends(field.written).0=> __wire::Probe::<(#a, #b)>::ODD_PAIR);
            warnings.extend(quote!(const _: () = #warning;));
            wasted = 0;
        }
    }
    warnings
}

/// What a `u4` leaves of its byte. The name only says where to ask, since a crate may have its own `u4`.
fn spare_bits(field: &Field<'_>) -> Option<usize> {
    let Type::Path(path) = ungroup(field.written) else { return None };
    let name = path.path.segments.last()?.ident.to_string();
    let bits: usize = name.strip_prefix(['u', 'i'])?.parse().ok()?;
    (bits % 8 != 0 && field.is_plain() && field.known == Known::Nothing).then_some(8 - bits % 8)
}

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
        for pair in body.own_fields().windows(2) {
            items.extend(odd_pair(&pair[0], &pair[1]));
        }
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

/// Two `u4` take two bytes. The names only say where to ask, since a crate may have its own `u4`.
fn odd_pair(first: &Field<'_>, second: &Field<'_>) -> Option<TokenStream> {
    let is_odd = |field: &Field<'_>| {
        let Type::Path(path) = ungroup(field.written) else { return None };
        let name = path.path.segments.last()?.ident.to_string();
        let bits: usize = name.strip_prefix(['u', 'i'])?.parse().ok()?;
        (bits % 8 != 0 && field.is_plain() && field.known == Known::Nothing).then_some(())
    };
    is_odd(first).and(is_odd(second))?;
    if second.pad.is_some() || second.align.is_some() || second.magic.is_some() {
        return None;
    }
    let (a, b) = (&first.ty, &second.ty);
    let warning = quote_spanned!(ends(second.written).0=> __wire::Probe::<(#a, #b)>::ODD_PAIR);
    Some(quote!(const _: () = #warning;))
}

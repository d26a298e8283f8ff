//! Answers the attributes of bitbybit, bitfield-struct and modular-bitfield with ours.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::{Attribute, Meta};

use super::at::dots;
use crate::common::{Place, split_commas};

/// What to write in place of `attr`, if it is `#[bits...]`, which rustc leaves to this derive, or a
/// `#[packed(...)]` on a field that starts as `#[bits(...)]` would.
pub fn remedy(attr: &Attribute, place: &Place) -> Option<String> {
    let items = match &attr.meta {
        Meta::List(list) => split_commas(list.tokens.clone()),
        Meta::NameValue(pair) => split_commas(quote::ToTokens::to_token_stream(&pair.value)),
        Meta::Path(_) => Vec::new(),
    };
    let (is_bits, is_field) = (attr.path().is_ident("bits"), place.options.contains(&"at"));
    let first = items.first().filter(|item| is_positional(item));
    let is_list = attr.path().is_ident("packed") && matches!(attr.meta, Meta::List(_));
    if !(is_bits || is_list && is_field && first.is_some()) {
        return None;
    }
    Some(match (&items[..], first) {
        _ if !is_field => {
            let bits = first.and_then(|first| text(first).parse().ok()).unwrap_or(16_usize);
            format!(
                "the width goes on the struct or the enum, as a type: write `#[packed(u{bits})]` there"
            )
        }
        ([], _) => {
            "write a field's width as `#[packed(bits = 3)]`, or use a type such as `u3`".into()
        }
        ([_], Some(only)) if !is_range(only) => {
            let number = text(only);
            format!(
                "write a width as `#[packed(bits = {number})]`, which only a plain integer needs, and a place as `#[packed(at = {number})]`"
            )
        }
        _ => format!("write this as `#[packed({})]`", translate(&items).join(", ")),
    })
}

/// Whether it is a number or a range, with no name before it.
fn is_positional(item: &[TokenTree]) -> bool {
    match item {
        [TokenTree::Literal(_), ..] => true,
        [TokenTree::Ident(_), TokenTree::Punct(equals), ..] if equals.as_char() == '=' => false,
        _ => is_range(item),
    }
}

/// Whether it is a range, or a list of them.
fn is_range(item: &[TokenTree]) -> bool {
    matches!(item, [TokenTree::Group(list)] if list.delimiter() == Delimiter::Bracket)
        || dots(item).is_some()
}

fn translate(items: &[Vec<TokenTree>]) -> Vec<String> {
    // A lone number is a place to bitbybit, which always states the access, and a width to the others.
    let is_place = items.iter().any(|item| matches!(&*text(item), "rw" | "r" | "w"));
    let option = |item: &Vec<TokenTree>| match &*text(item) {
        "rw" | "access = RW" | "access = None" => None,
        "r" | "access = RO" => Some("read_only".into()),
        "w" | "access = WO" => Some("write_only".into()),
        other if !is_positional(item) => Some(other.into()),
        range if is_range(item) || is_place => Some(format!("at = {}", inclusive(range))),
        width => Some(format!("bits = {width}")),
    };
    items.iter().filter_map(option).collect()
}

/// `0..=3` for `0..4`.
fn inclusive(range: &str) -> String {
    let ends = range
        .split_once("..")
        .and_then(|(first, end)| Some((first, end.parse::<usize>().ok()?.checked_sub(1)?)));
    ends.map_or_else(|| range.into(), |(first, last)| format!("{first}..={last}"))
}

fn text(item: &[TokenTree]) -> String {
    let spaced = [(" ..", ".."), ("..= ", "..="), (".. ", ".."), (" ,", ","), (" :: ", "::")];
    let text = TokenStream::from_iter(item.iter().cloned()).to_string();
    spaced.iter().fold(text, |text, (from, to)| text.replace(from, to))
}

//! A record's constants, and the calls of the runtime's rules that check it.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Type;

use super::Direction;
use super::gates::{integer_type, unchecked_value_type, value_type};
use super::model::{Field, Form, Integer, Length, Magic, Record};
use crate::common::is_generic;
use crate::common::tokens::{at, ends, enforce, outside_impl, type_text, ungroup};

fn has_parameters(record: &Record<'_>) -> bool {
    record
        .input
        .generics
        .params
        .iter()
        .any(|param| !matches!(param, syn::GenericParam::Lifetime(_)))
}

/// The rules that depend on generic parameters, as statements. They are checked on each use.
pub fn late(record: &Record<'_>, direction: Direction) -> TokenStream {
    if !has_parameters(record) {
        return TokenStream::new();
    }
    let verdicts = size_rules(record, direction).into_iter().map(|(_, verdict)| verdict);
    let verdicts = verdicts.chain(record.order.is_none().then(|| order_rule(record, direction)));
    quote!(#(const { __layout::enforce(#verdicts) };)*)
}

/// Each rule on sizes, with the tokens that it blames.
fn size_rules(record: &Record<'_>, direction: Direction) -> Vec<(TokenStream, TokenStream)> {
    let actual = direction.fact(quote!(Self), quote!(SIZE));
    let size = record.size.iter().map(|size| (size, quote!(__wire::check_size(#actual, #size))));
    let aligns = record.fields().into_iter().filter_map(|field| field.align.as_ref());
    let rules = size.chain(aligns.map(|align| (align, quote!(__wire::check_align(#align)))));
    rules
        .map(|(blamed, verdict)| (blamed.written.clone(), verdict))
        .chain(rest_rules(record, direction))
        .collect()
}

/// Nothing comes after a nested record that ends in `rest`.
fn rest_rules(record: &Record<'_>, direction: Direction) -> Vec<(TokenStream, TokenStream)> {
    let mut rules = Vec::new();
    for fields in record.bodies.iter().map(|body| &body.fields[body.tag_fields()..]) {
        for (index, field) in fields.iter().enumerate() {
            let (ty, list) = (value_type(record, field), direction.list_trait(Span::call_site()));
            let (takes_rest, next) =
                match (&field.form, fields[index + 1..].iter().find(|next| !next.is_marker())) {
                    (Form::List(_), _) => {
                        (quote!(<#ty as #list>::ITEM_TAKES_REST), "a second item".to_owned())
                    }
                    (Form::Plain, Some(next)) if field.when.is_none() => {
                        (direction.fact(ty, quote!(TAKES_REST)), format!("`{}`", next.name))
                    }
                    (Form::Plain, _) => {
                        let Type::Array(_) = ungroup(field.written) else { continue };
                        let takes_rest = direction.fact(&ty, quote!(TAKES_REST));
                        (
                            quote!(#takes_rest && <#ty as __layout::Array>::LEN > 1),
                            "a second item".to_owned(),
                        )
                    }
                    _ => continue,
                };
            let text = type_text(field.written);
            rules.push((
                field.written.to_token_stream(),
                quote!(__wire::check_rest(#text, #takes_rest, #next)),
            ));
        }
    }
    rules
}

/// The constants `__MAGIC` and `__TAG_n`, and the rules that can be checked at once.
pub fn expand(record: &Record<'_>, direction: Direction) -> TokenStream {
    let ident = &record.input.ident;
    let mut items = match &record.magic {
        Some(Magic::Bytes(bytes)) => quote!(const __MAGIC: [&[__layout::u8]; 2] = [#bytes; 2];),
        Some(Magic::Number(number)) => {
            quote!(const __MAGIC: [&[__layout::u8]; 2] = [&#number.to_le_bytes(), &#number.to_be_bytes()];)
        }
        None => TokenStream::new(),
    };
    if let Some(tag) = &record.tag {
        items.extend(super::tags::expand(record, tag));
    }
    if !has_parameters(record) {
        let mut rules = size_rules(record, direction);
        if record.order.is_none() {
            rules.push((ident.to_token_stream(), order_rule(record, direction)));
        }
        items.extend(
            rules
                .into_iter()
                .map(|(blamed, verdict)| enforce(blamed, outside_impl(verdict, record.input))),
        );
    }
    items
}

/// A record may leave its byte order unsaid only if nothing in it would use one.
fn order_rule(record: &Record<'_>, direction: Direction) -> TokenStream {
    let integer = |integer: &Integer| {
        if integer.varint {
            quote!(false)
        } else {
            direction.fact(integer_type(record, integer), quote!(INHERITS_ORDER))
        }
    };
    let mut parts = Vec::new();
    if let Some(Magic::Number(_)) = record.magic {
        parts.push(("the magic".to_owned(), quote!(__MAGIC[0].len() > 1)));
    }
    parts.extend(record.tag.as_ref().map(|tag| ("the tag".to_owned(), integer(tag))));
    for field in record.fields().into_iter().filter(|field| field.order.is_none()) {
        let needs = match &field.form {
            Form::Varint => continue,
            Form::With(_) => quote!(true),
            Form::List(Length::Prefix(prefix)) => {
                let (prefix, items) = (integer(prefix), inherits(record, field, direction));
                quote!(#prefix || #items)
            }
            Form::Plain | Form::List(_) => inherits(record, field, direction),
        };
        parts.push((format!("the field `{}`", field.name), needs));
    }
    let parts = parts.iter().map(|(name, needs)| quote!((#name, #needs)));
    quote!(__wire::check_order(&[#(#parts),*]))
}

/// Whether a field's value, or the items of its list, need a byte order.
fn inherits(record: &Record<'_>, field: &Field<'_>, direction: Direction) -> TokenStream {
    let (ty, is_list) = (unchecked_value_type(record, field), matches!(field.form, Form::List(_)));
    if !is_generic(&ty, record.input) {
        let fact = match (direction, is_list) {
            (Direction::Encode, false) => quote!(ENCODE_INHERITS),
            (Direction::Decode, false) => quote!(DECODE_INHERITS),
            (Direction::Encode, true) => quote!(ENCODE_LIST_INHERITS),
            (Direction::Decode, true) => quote!(DECODE_LIST_INHERITS),
        };
        return outside_impl(quote!(__layout::Probe::<#ty>::#fact), record.input);
    }
    let span = at(ends(field.written).0);
    let bound = if is_list { direction.list_trait(span) } else { direction.value_trait(span) };
    quote!(<#ty as #bound>::INHERITS_ORDER)
}

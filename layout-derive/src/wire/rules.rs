//! A record's constants, and the calls of the runtime's rules that check it.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{GenericParam, Type};

use super::Direction::{self, Decode, Encode};
use super::expression::constant;
use super::impls::Impl;
use super::model::{Body, Field, Form, Frame, Integer, Known, Magic, Order, Record};
use super::steps::{constant_len, is_constant, magic_const};
use super::sums::Range;
use super::tags;
use super::types::{Fact, Role};
use crate::common::is_generic;
use crate::common::tokens::{enforce, keep_grouping, outside_impl, type_text, ungroup};

/// The items beside the impls. For a record that is not `whole`, they check what its mistakes leave known.
pub fn expand(record: &Record<'_>, direction: Direction, is_whole: bool) -> TokenStream {
    let mut items =
        TokenStream::from_iter(record.magic.iter().map(|magic| magic_bytes(magic, None)));
    let rule =
        |blamed: &dyn ToTokens, verdict| enforce(blamed, outside_impl(verdict, record.input));
    let has_tags = record.tag.as_ref().filter(|_| !record.is_faulty);
    items.extend(has_tags.map(|tag| integer(tag, true)));
    for body in &record.bodies {
        items.extend(
            body.fields
                .iter()
                .filter(|field| !field.is_faulty)
                .map(|field| field.ty.declaration.clone()),
        );
        for field in body.own_fields().iter().filter(|field| !field.is_faulty) {
            items.extend(field.magic.iter().map(|magic| magic_bytes(magic, Some(field))));
            items.extend(
                field.prefixes().map(|prefix| integer(&prefix.integer, prefix.integer.varint)),
            );
            items.extend(
                bytes_rule(record, field, direction).map(|(bytes, verdict)| rule(bytes, verdict)),
            );
            if field.known == Known::Nothing {
                let is_option = field.is_option_const().map(|name| {
                    let (ty, text) = (
                        outside_impl(field.ty.to_token_stream(), record.input),
                        type_text(field.written),
                    );
                    items.extend(
                        quote!(const #name: __layout::bool = __wire::Probe::<#ty>::OPTIONAL;),
                    );
                    quote!(__wire::check_option(#text, #name))
                });
                let verdicts = [
                    is_option,
                    type_rule(field, direction),
                    packed_order_rule(field),
                    rest_rule(field, body, direction),
                ];
                let verdicts = Vec::from_iter(verdicts.into_iter().flatten());
                items.extend(
                    (!verdicts.is_empty())
                        .then(|| rule(field.written, quote!(__wire::first(&[#(#verdicts),*])))),
                );
            }
        }
    }
    for range in Range::all(record, direction).filter(|range| is_whole && !range.has_tag) {
        let sizes = &range.sizes;
        items.extend(rule(range.checksum, quote!(__wire::check_range(&[#(#sizes),*]))));
    }
    let has_holders =
        record.bodies.iter().filter_map(Body::tag_field).all(|field| !field.is_faulty);
    items.extend(has_tags.filter(|_| has_holders).map(|tag| tags::expand(record, tag)));
    if !has_parameters(record) {
        items.extend(
            record_rules(record, direction, is_whole)
                .into_iter()
                .map(|(blamed, verdict)| rule(&blamed, verdict)),
        );
    }
    items
}

/// The rules that depend on generic parameters, as statements. They are checked on each use.
pub fn late(record: &Record<'_>, direction: Direction) -> TokenStream {
    let mut verdicts = Vec::new();
    if has_parameters(record) {
        verdicts
            .extend(record_rules(record, direction, true).into_iter().map(|(_, verdict)| verdict));
    }
    for body in &record.bodies {
        let generic = body.own_fields().iter().filter(|field| field.known == Known::Generic);
        verdicts.extend(generic.filter_map(|field| rest_rule(field, body, direction)));
    }
    // A tag that comes from the holder is no part of the range. With nothing after the sum, none is missed.
    for range in Range::all(record, direction).filter(|range| range.has_tag && range.is_followed) {
        let (sizes, tag) = (&range.sizes, record.tag.as_ref().map(Integer::value_type));
        let tag = quote!(__layout::Some(<__Source as __wire::TagSource<#tag>>::IS_IN_STREAM as __layout::usize));
        verdicts.push(quote!(__wire::check_range(&[#tag, #(#sizes),*])));
    }
    quote!(#(const { __layout::enforce(#verdicts) };)*)
}

fn has_parameters(record: &Record<'_>) -> bool {
    record.input.generics.params.iter().any(|param| !matches!(param, GenericParam::Lifetime(_)))
}

fn magic_bytes(magic: &Magic, field: Option<&Field<'_>>) -> TokenStream {
    let both = match magic {
        Magic::Bytes(bytes) => quote!([#bytes; 2]),
        Magic::Number(number) => quote!([&#number.to_le_bytes(), &#number.to_be_bytes()]),
    };
    let name = magic_const(field);
    quote!(const #name: [&[__layout::u8]; 2] = #both;)
}

/// Checks the type of a tag or a prefix, and declares its name. A tag is cast, so like a varint it must
/// be a primitive. A prefix can also be a `u24`.
fn integer(integer: &Integer, must_be_primitive: bool) -> TokenStream {
    if !integer.needs_check() {
        return TokenStream::new();
    }
    let (Integer { ty, name, .. }, text) = (integer, type_text(&integer.ty));
    let (check, is_fit) = match must_be_primitive {
        true => (quote!(check_primitive), quote!(__wire::Probe::<#ty>::PRIMITIVE)),
        false => (quote!(check_prefix), quote!(__wire::Probe::<#ty>::PREFIX)),
    };
    let rule = enforce(ty, quote!(__wire::#check(#text, #is_fit)));
    quote!(#rule type #name = __wire::IntegerOr<#ty, { #is_fit }>;)
}

/// The type has what the field's options need.
fn type_rule(field: &Field<'_>, direction: Direction) -> Option<TokenStream> {
    let (text, probe, is_encode) = (type_text(field.written), field.probe(), direction == Encode);
    let role = field.role()?;
    if role == Role::Varint {
        return Some(quote!(__wire::check_primitive(#text, #probe::PRIMITIVE)));
    }
    let (encode, decode) = (field.facts(role, Encode), field.facts(role, Decode));
    let (args, item_args) = match direction {
        Encode => (quote!(#probe::ENCODE_ARGS), quote!(#probe::ENCODE_ITEM_ARGS)),
        Decode => (quote!(#probe::DECODE_ARGS), quote!(#probe::DECODE_ITEM_ARGS)),
    };
    let facts = quote!(#encode.exists, #decode.exists, #probe::LIST, #probe::OPTIONAL);
    Some(match role {
        Role::List => quote!(__wire::check_list(#text, #is_encode, [#facts, #item_args])),
        Role::Bounded => {
            quote!(__wire::check_bounded(#text, #is_encode, [#facts, #args | #item_args]))
        }
        _ => {
            quote!(__wire::check_value(#text, #is_encode, [#facts, #args]))
        }
    })
}

/// A constant `bytes` must be the size of a type that has only one. Returns the tokens to blame too.
fn bytes_rule<'a>(
    record: &Record<'_>,
    field: &'a Field<'_>,
    direction: Direction,
) -> Option<(&'a TokenStream, TokenStream)> {
    let (Some(Frame::Bytes(bytes)), Some(Role::Bounded)) = (&field.frame, field.role()) else {
        return None;
    };
    if field.known == Known::Generic
        || is_generic(bytes, record.input)
        || !is_constant(bytes, record)
    {
        return None;
    }
    let (text, probe, facts) =
        (type_text(field.written), field.probe(), field.facts(Role::Value, direction));
    let len = constant_len(bytes);
    let size = match (direction, field.known) {
        (Decode, Known::Nothing) => {
            quote!(if #probe::WIDTH { #facts.size } else { __wire::size_if_short(#facts.size, #len) })
        }
        _ => quote!(#facts.size),
    };
    Some((bytes, quote!(__wire::check_bytes(#text, #size, #len, #probe::PREFIX))))
}

/// A byte order on a field must not be one that its type would ignore.
fn packed_order_rule(field: &Field<'_>) -> Option<TokenStream> {
    let has_only_a_value = matches!(field.form, Form::Plain)
        && field.prefixes().next().is_none()
        && field.magic.is_none();
    let stated = match field.order.as_ref().filter(|_| has_only_a_value)? {
        Order::Big => quote!(__layout::Some(__layout::Endian::Big)),
        Order::Little => quote!(__layout::Some(__layout::Endian::Little)),
        Order::Inherit | Order::Computed(_) => quote!(__layout::None),
        Order::Unknown => return None,
    };
    let (text, probe) = (type_text(field.written), field.probe());
    Some(quote!(__wire::check_field_order(#text, #stated, #probe::PACKED_ORDER)))
}

/// Nothing comes after a nested record that always ends in `rest`.
fn rest_rule(field: &Field<'_>, body: &Body<'_>, direction: Direction) -> Option<TokenStream> {
    let role = field.role().filter(|&role| role != Role::Varint)?;
    let (takes_rest, second) =
        (field.fact(Fact::TakesRest, role, direction), "a second item".to_owned());
    let next = body.fields.iter().find(|next| next.id > field.id && !next.is_marker());
    let (takes_rest, next) = match (role, next, ungroup(field.written)) {
        (Role::List | Role::Bounded, ..) => (takes_rest, second),
        (_, Some(next), _) if field.is_plain() => (takes_rest, format!("`{}`", next.name)),
        (.., Type::Array(array)) => {
            let len = keep_grouping(array.len.to_token_stream());
            (quote!(#takes_rest && (#len,).0 > 1), second)
        }
        _ => return None,
    };
    let text = type_text(field.written);
    Some(quote!(__wire::check_rest(#text, #takes_rest, #next)))
}

/// The rules on the record's size, alignments and byte order, each with the tokens that it blames.
fn record_rules(
    record: &Record<'_>,
    direction: Direction,
    is_whole: bool,
) -> Vec<(TokenStream, TokenStream)> {
    let mut rules = Vec::new();
    if let Some(size) = record.size.as_ref().filter(|_| is_whole) {
        let actual = Impl::outer(record, direction).size();
        rules.push((size.clone(), quote!(__wire::check_size(#actual, #size))));
    }
    let of_fields = record.fields().filter(|field| !field.is_faulty).map(|field| &field.align);
    let of_bodies = record.bodies.iter().filter(|_| is_whole).map(|body| &body.align);
    rules.extend(of_fields.chain(of_bodies).flatten().map(|align| {
        let value = constant(align);
        (align.clone(), quote!(__wire::check_align(#value)))
    }));
    if record.order.is_none() && !record.is_faulty {
        rules.push((record.input.ident.to_token_stream(), order_rule(record, direction)));
    }
    rules
}

/// A record may leave its byte order unsaid only if nothing in it would use one.
fn order_rule(record: &Record<'_>, direction: Direction) -> TokenStream {
    let integer = |integer: &Integer| {
        let inherits = integer.fact(quote!(INHERITS_ORDER));
        // What stands in for a type that has been refused needs no order.
        let (ty, name) = (&integer.ty, &integer.name);
        let is_fit = integer.needs_check().then(|| quote!(__wire::Probe::<(#ty, #name)>::SAME &&));
        quote!(#is_fit #inherits)
    };
    let magic = |magic: &Option<Magic>, field| {
        let name = magic_const(field);
        matches!(magic, Some(Magic::Number(_))).then(|| quote!(#name[0].len() > 1))
    };
    let mut parts =
        Vec::from_iter(magic(&record.magic, None).map(|needs| ("the magic".to_owned(), needs)));
    parts.extend(record.tag.as_ref().map(|tag| ("the tag".to_owned(), integer(tag))));
    for field in record.fields().filter(|field| field.order.is_none() && !field.is_faulty) {
        let value = match (&field.form, field.role()) {
            (Form::With(_), _) => Some(quote!(true)),
            (Form::Varint | Form::Skip, _) => None,
            (_, Some(role)) => Some(field.fact(Fact::InheritsOrder, role, direction)),
            // The runtime checks what takes arguments, once it knows them. A probe may know sooner.
            (Form::Plain, None) if field.known == Known::Nothing => {
                Some(field.fact(Fact::InheritsOrder, Role::Value, direction))
            }
            (_, None) => None,
        };
        let prefixes = field.prefixes().map(|prefix| integer(&prefix.integer));
        let needs = prefixes.chain(value).chain(magic(&field.magic, Some(field)));
        parts.push((format!("the field `{}`", field.name), quote!(false #(|| #needs)*)));
    }
    let parts = parts.iter().map(|(name, needs)| quote!((#name, #needs)));
    quote!(__wire::check_order(&[#(#parts),*]))
}

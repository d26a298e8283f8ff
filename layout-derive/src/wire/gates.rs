//! Checks each type that a record reads or writes, once. The runtime's `gate` module says how.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::Direction;
use super::model::{Field, Form, Integer, Length, Order, Record};
use crate::common::is_generic;
use crate::common::tokens::{at, ends, enforce, gate, outside_impl, type_text};

fn checked(record: &Record<'_>, ty: impl ToTokens, gate: &Ident) -> TokenStream {
    if is_generic(&ty, record.input) {
        ty.into_token_stream()
    } else {
        quote!(__layout::Checked<#ty, #gate>)
    }
}

fn gate_name(purpose: &str, id: usize) -> Ident {
    format_ident!("__{purpose}Gate{id}")
}

/// The type of a `when` field.
pub fn option_type(record: &Record<'_>, field: &Field<'_>) -> TokenStream {
    checked(record, &field.ty, &gate_name("Option", field.id))
}

/// As [`value_type`], for a rule that must hold even if the type is wrong.
pub fn unchecked_value_type(record: &Record<'_>, field: &Field<'_>) -> TokenStream {
    let option = option_type(record, field);
    match field.when {
        Some(_) => quote_spanned!(at(ends(field.written).0)=> <#option as __wire::Optional>::Value),
        None => field.ty.to_token_stream(),
    }
}

/// The type of what is read or written: the field's, less the `Option` of a `when`.
pub fn value_type(record: &Record<'_>, field: &Field<'_>) -> TokenStream {
    checked(record, unchecked_value_type(record, field), &gate_name("Value", field.id))
}

/// The type of a tag or a prefix.
pub fn integer_type(record: &Record<'_>, integer: &Integer) -> TokenStream {
    let ty = checked(record, &integer.ty, &gate_name("Integer", integer.id));
    match tag_holder(record).filter(|_| integer.id == 0) {
        Some(_) => checked(record, ty, &gate_name("Other", 0)),
        None => ty,
    }
}

/// The field of the `other` variant that holds the tag, if a gate can check its type.
fn tag_holder<'a>(record: &'a Record<'a>) -> Option<&'a Field<'a>> {
    let field = record.bodies.iter().find(|body| body.tag_fields() > 0)?.fields.first()?;
    (!is_generic(&field.ty, record.input)).then_some(field)
}

fn other_gate(record: &Record<'_>) -> Option<TokenStream> {
    let (tag, field) = (
        record.tag.as_ref().filter(|tag| !is_generic(&tag.ty, record.input))?,
        tag_holder(record)?,
    );
    let (text, tag_text, ty) = (type_text(field.written), type_text(&tag.ty), &field.ty);
    let tag = checked(record, &tag.ty, &gate_name("Integer", 0));
    let verdict =
        quote!(__wire::check_other(#text, #tag_text, __layout::Probe::<(#ty, #tag)>::SAME));
    Some(gate(&gate_name("Other", 0), field.written, outside_impl(verdict, record.input)))
}

/// The gates that the types above depend on.
pub fn expand(record: &Record<'_>, direction: Direction) -> TokenStream {
    let mut items = quote!(
        use __layout::Otherwise as _;
    );
    items.extend(record.size.iter().map(|size| size.declaration.clone()));
    for field in record.bodies.iter().flat_map(|body| &body.fields) {
        items.extend(field.ty.declaration.clone());
        items.extend(field.pad.iter().chain(&field.align).map(|number| number.declaration.clone()));
    }
    let mut add =
        |name: Ident, blamed: &syn::Type, ty: &dyn ToTokens, rule: &str, facts: &[&str]| {
            if is_generic(ty, record.input) {
                return;
            }
            let (rule, text, is_encode) =
                (format_ident!("{rule}"), type_text(blamed), direction == Direction::Encode);
            let facts = facts
                .iter()
                .map(|fact| format_ident!("{fact}"))
                .map(|fact| quote!(__layout::Probe::<#ty>::#fact));
            let verdict =
                outside_impl(quote!(__wire::#rule(#text, #is_encode, [#(#facts),*])), record.input);
            items.extend(gate(&name, blamed, verdict));
        };
    let fields = record.fields();
    let prefixes = fields.iter().filter_map(|field| {
        if let Form::List(Length::Prefix(prefix)) = &field.form { Some(&**prefix) } else { None }
    });
    for Integer { ty, varint, id } in record.tag.iter().chain(prefixes) {
        // A tag is cast, so like a varint it must be a primitive. A prefix can also be a `u24`.
        let (rule, facts): (_, &[_]) = if *varint || *id == 0 {
            ("check_primitive", &["VARINT"])
        } else {
            ("check_prefix", &["INTEGER", "ENCODE"])
        };
        add(gate_name("Integer", *id), ty, ty, rule, facts);
    }
    for field in &fields {
        if field.when.is_some() {
            add(
                gate_name("Option", field.id),
                field.written,
                &field.ty,
                "check_option",
                &["OPTIONAL"],
            );
        }
        let (rule, facts): (_, &[_]) = match field.form {
            Form::Plain => {
                ("check_value", &["ENCODE", "DECODE", "LIST", "ENCODE_LIST", "OPTIONAL"])
            }
            Form::List(_) => ("check_list", &["ENCODE_LIST", "DECODE_LIST", "LIST"]),
            Form::Varint => ("check_primitive", &["VARINT"]),
            Form::With(_) => ("check_nothing", &[]),
        };
        add(
            gate_name("Value", field.id),
            field.written,
            &unchecked_value_type(record, field),
            rule,
            facts,
        );
    }
    items.extend(other_gate(record));
    items.extend(fields.iter().filter_map(|field| order_rule(record, field)));
    items
}

/// A byte order on a field must not be one that its type would ignore.
fn order_rule(record: &Record<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let stated = match field
        .order
        .as_ref()
        .filter(|_| matches!(field.form, Form::Plain) && !is_generic(&field.ty, record.input))?
    {
        Order::Big => quote!(__layout::Some(__layout::Endian::Big)),
        Order::Little => quote!(__layout::Some(__layout::Endian::Little)),
        Order::Inherit | Order::Computed(_) => quote!(__layout::None),
        Order::Unknown => return None,
    };
    let (text, ty) = (type_text(field.written), value_type(record, field));
    let verdict =
        quote!(__wire::check_field_order(#text, #stated, __layout::Probe::<#ty>::PACKED_ORDER));
    Some(enforce(field.written, outside_impl(verdict, record.input)))
}

//! The mistakes that show without knowing any type's width. The runtime's rules find the others.

use std::collections::HashMap;

use syn::{DeriveInput, Fields};

use super::model::{Enum, Struct};
use crate::common::Errors;
use crate::common::declaration::packed_repr;

/// The methods that every `…Bits` type has.
const METHODS: [&str; 8] = [
    "new",
    "unpack",
    "to_bits",
    "from_bits",
    "try_from_bits",
    "to_bytes",
    "from_bytes",
    "try_from_bytes",
];

/// The names that `flags` adds.
const FLAG_ITEMS: [&str; 8] =
    ["ALL", "NONE", "contains", "intersects", "is_empty", "union", "intersection", "difference"];

/// The traits that every `…Bits` type has.
const TRAITS: [&str; 7] = ["Clone", "Copy", "PartialEq", "Eq", "Hash", "Debug", "Default"];

pub fn generics(input: &DeriveInput, errors: &mut Errors) {
    if !input.generics.params.is_empty() {
        errors.on(
            &input.generics,
            "a packed type cannot be generic: its storage and its `const` accessors depend on each field's width, \
             which stable Rust cannot compute from a parameter; declare one type for each use",
        );
    }
}

pub fn check_struct(item: &Struct<'_>, errors: &mut Errors) {
    if let Some(width) = item.width.as_ref().filter(|width| width.signed) {
        errors.on(&width.token, format!("a struct's width has no sign: write `u{}`", width.bits));
    }
    if item.fields.iter().all(|field| field.member.is_none()) {
        errors.on(item.ident, "a packed struct needs at least one field");
    }
    if let Some(packed) = packed_repr(&item.input.attrs) {
        errors.on(packed, "the derive packs the `…Bits` type, and needs to borrow this one's fields: remove `packed` here");
    }
    if let Some(name) = item.clash() {
        errors.on(name, format!("the derive adds a type of its own called `{name}`: give that another name, with `#[packed(name = AnotherName)]`"));
    }
    for name in item.derives.iter().filter_map(syn::Path::get_ident) {
        if TRAITS.iter().any(|own| name == own) {
            errors.on(name, format!("`{}` has `{name}` already: remove it", item.bits));
        }
    }
    names(item, errors);
}

/// rustc would report a duplicate too, but in generated code and without the remedy.
fn names(item: &Struct<'_>, errors: &mut Errors) {
    let extra = if item.flags.is_some() { &FLAG_ITEMS[..] } else { &[] };
    let mut owners: HashMap<String, Option<&str>> =
        METHODS.iter().chain(extra).map(|&name| (name.into(), None)).collect();
    for field in item.fields.iter().filter(|field| field.fault.is_none()) {
        let mut names: Vec<_> =
            field.prefixes().flat_map(|prefix| field.method_names(prefix)).collect();
        let flag = item.flags.as_ref().and_then(|_| field.flag_name());
        if let Some(flag) = flag.as_ref().filter(|flag| names.contains(flag)) {
            let lower = flag.to_lowercase();
            let remedy = if lower == *flag { "another_name" } else { &lower };
            errors.at(
                field.span,
                format!("`flags` would give this field a getter and a constant that are both called `{flag}`: add `#[packed(rename = {remedy})]`, or write its name in lower case"),
            );
            continue;
        }
        names.extend(flag);
        for name in names {
            let Some(owner) = owners.insert(name.clone(), Some(&field.name)) else { continue };
            let owner = owner
                .map_or_else(|| format!("`{}` itself", item.bits), |owner| format!("`{owner}`"));
            let remedy = if field.member.is_some() {
                "add `#[packed(rename = another_name)]`"
            } else {
                "rename the view"
            };
            errors.at(
                field.span,
                format!("this needs the name `{name}`, which {owner} already uses: {remedy}"),
            );
            break;
        }
    }
}

pub fn check_enum(item: &Enum<'_>, errors: &mut Errors) {
    let (token, bits) = (&item.width.token, item.width.bits);
    let (named, tag) = (item.named().count(), item.tag_width());
    let needed = named.next_power_of_two().ilog2() as usize;
    if item.variants.is_empty() {
        errors.on(item.ident, "a packed enum needs at least one variant");
    } else if bits > 128 {
        errors.on(token, format!("an enum can have at most 128 bits, not {bits}"));
    } else if tag.bits > bits {
        let message = format!(
            "the tag takes {} bits, but `{token}` holds {bits}: narrow it, or widen the enum",
            tag.bits
        );
        errors.on(&tag.token, message);
    } else if needed > tag.bits {
        let (token, bits, sign) = (&tag.token, tag.bits, if tag.signed { 'i' } else { 'u' });
        errors.on(token, format!("{named} variants need {needed} bits, but `{token}` holds {bits}: declare `{sign}{needed}`"));
    }
    let others =
        item.variants.iter().filter_map(|variant| Some((variant.syntax, variant.other.as_ref()?)));
    for (index, (syntax, option)) in others.enumerate() {
        let name = &syntax.ident;
        if index > 0 {
            errors.on(option, "only one variant can be `other`: remove this one");
        } else if !matches!(&syntax.fields, Fields::Unnamed(fields) if fields.unnamed.len() == 1) {
            errors.on(
                name,
                format!("the `other` variant keeps the bits it finds: write `{name}({token})`"),
            );
        }
    }
}

//! Reads `#[packed(...)]` options into the model.

mod at;
mod field;
mod habits;
pub mod vocabulary;

use std::collections::HashSet;

use proc_macro2::Ident;
use syn::{DataEnum, DataStruct, DeriveInput};

use super::model::{Access, End, Enum, Order, Struct, Variant, Width, bits_ident};
use crate::common::declaration::integer_repr;
use crate::common::tokens::{is_width, replace_self};
use crate::common::{Errors, Opt, Place, Runtime, Slot, nearest, split_commas};
use field::{fields, view};
use vocabulary::{ENUM, FIELD, OPTIONS, PAYLOAD, STRUCT, VARIANT, WHOLE, options_at};

/// Two mebibytes.
const WIDEST: usize = 1 << 24;

/// The options that structs and enums share.
#[derive(Default)]
struct Container {
    width: Slot<Width>,
    first: Slot<End>,
    /// `None` for `inherit`.
    bytes: Slot<Option<End>>,
    convert: Slot<()>,
}

impl Container {
    fn read(&mut self, option: &Opt, place: &Place, runtime: &mut Runtime, errors: &mut Errors) {
        match &*option.name.to_string() {
            "lsb" => self.first.set(option, option.flag(errors).map(|()| End::Least), errors),
            "msb" => self.first.set(option, option.flag(errors).map(|()| End::Most), errors),
            "little" => {
                self.bytes.set(option, option.flag(errors).map(|()| Some(End::Least)), errors)
            }
            "big" => self.bytes.set(option, option.flag(errors).map(|()| Some(End::Most)), errors),
            "inherit" => self.bytes.set(option, option.flag(errors).map(|()| None), errors),
            "convert" => self.convert.set(option, option.flag(errors), errors),
            "crate" => runtime.set(option, errors),
            "usize" | "isize" => {
                errors.on(
                    &option.name,
                    "this width depends on the target: write an exact one, such as `u32`",
                );
                self.width.set(option, None, errors);
            }
            "bits" | "width" | "size" => {
                errors.on(
                    &option.name,
                    format!("write the width of {} as a type, as in `#[packed(u16)]`", place.name),
                );
                self.width.set(option, None, errors);
            }
            name if is_width(name) => {
                let width = option.flag(errors).and_then(|()| width(&option.name, errors));
                self.width.set(option, width, errors);
            }
            name if name.starts_with(char::is_uppercase)
                && option.rest().is_empty()
                && nearest(name, place.options.iter().copied()).is_none() =>
            {
                let lower = name.to_lowercase();
                let example = if is_width(&lower) { &lower } else { place.example };
                errors.on(&option.name, format!("a width is written out, and is no type or alias: write one such as `{example}`"));
                self.width.set(option, None, errors);
            }
            _ => OPTIONS.refuse(&option.name, place, errors),
        }
    }

    fn order(&self) -> Order {
        let (first, bytes) = (self.first.get().copied(), self.bytes.get().copied());
        Order { first, bytes: bytes.flatten(), inherit: bytes == Some(None) }
    }
}

fn width(token: &Ident, errors: &mut Errors) -> Option<Width> {
    let name = token.to_string();
    let bits = name[1..].parse().ok().filter(|bits| (1..=WIDEST).contains(bits));
    if bits.is_none() {
        errors.on(token, format!("a width must be between 1 and {WIDEST} bits"));
    }
    Some(Width { token: token.clone(), bits: bits?, signed: name.starts_with('i') })
}

pub fn parse_struct<'a>(
    input: &'a DeriveInput,
    data: &DataStruct,
    runtime: &mut Runtime,
    errors: &mut Errors,
) -> Struct<'a> {
    let mut container = Container::default();
    let (mut flags, mut serde, mut defmt) = (Slot::default(), Slot::default(), Slot::default());
    let (mut name, mut reset) = (Slot::default(), Slot::default());
    let (mut views, mut derives) = (Vec::new(), Vec::new());
    for option in options_at(&input.attrs, &STRUCT, errors) {
        match &*option.name.to_string() {
            "flags" => flags.set(&option, option.flag(errors), errors),
            "serde" => serde.set(&option, option.flag(errors), errors),
            "defmt" => defmt.set(&option, option.flag(errors), errors),
            "view" => views.extend(view(&option, input, errors)),
            "name" => name.set(&option, option.parse("name = HeaderRegister", errors), errors),
            "default" => reset.set(&option, option.value("default = 0x8000", errors), errors),
            "derive" => derives.extend(paths(&option, errors)),
            _ => container.read(&option, &STRUCT, runtime, errors),
        }
    }
    let mut fields = fields(&data.fields, &FIELD, input, errors);
    // rustc reports a repeated name, and a second set of accessors would only add to that.
    let mut names = HashSet::new();
    for repeat in fields.iter_mut().filter(|field| !names.insert(field.name.clone())) {
        repeat.access = Access::Reserved;
    }
    fields.append(&mut views);
    Struct {
        ident: &input.ident,
        bits: name.into_value().unwrap_or_else(|| bits_ident(&input.ident)),
        convert: container.convert.is_set(),
        reset: reset.into_value().map(|value| replace_self(value, &input.ident)),
        derives,
        input,
        order: container.order(),
        width: container.width.into_value(),
        flags: flags.name().cloned(),
        serde: serde.name().cloned(),
        defmt: defmt.name().cloned(),
        fields,
    }
}

/// Reads `derive(...)`.
fn paths(option: &Opt, errors: &mut Errors) -> Vec<syn::Path> {
    let list =
        option.list("derive(PartialOrd, Ord)", errors).map(|list| split_commas(list.stream()));
    let path = |tokens| {
        let tokens = proc_macro2::TokenStream::from_iter(tokens);
        let path = syn::parse2(tokens.clone());
        path.map_err(|_| errors.on(tokens, "expected the name of a derive, such as `Ord`")).ok()
    };
    list.into_iter().flatten().filter_map(path).collect()
}

/// `None` if the enum has no usable width, which has been reported.
pub fn parse_enum<'a>(
    input: &'a DeriveInput,
    data: &'a DataEnum,
    runtime: &mut Runtime,
    errors: &mut Errors,
) -> Option<Enum<'a>> {
    let (mut container, mut tag, before) = (Container::default(), Slot::default(), errors.len());
    for option in options_at(&input.attrs, &ENUM, errors) {
        match &*option.name.to_string() {
            "tag" => tag.set(&option, tag_width(&option, errors), errors),
            _ => container.read(&option, &ENUM, runtime, errors),
        }
    }
    // An option that was not understood may have been meant as `tag`.
    let has_payloads = tag.is_set() || errors.len() > before;
    let repr = integer_repr(&input.attrs);
    let from_repr = repr.as_ref().filter(|repr| is_width(&repr.to_string()));
    if !container.width.is_set() && from_repr.is_none() && errors.len() == before {
        let bits = data.variants.len().next_power_of_two().ilog2().max(1);
        let bits = if tag.is_set() { 16 } else { bits };
        errors.on(
            &input.ident,
            format!("a packed enum needs a width: add one, such as `#[packed(u{bits})]`"),
        );
    }
    let variants =
        data.variants.iter().map(|syntax| variant(syntax, has_payloads, input, errors)).collect();
    let (order, convert) = (container.order(), container.convert.is_set());
    let width = container.width.into_value().or_else(|| width(from_repr?, errors))?;
    let tag = if tag.is_set() { Some(tag.into_value()?) } else { None };
    Some(Enum { input, ident: &input.ident, width, tag, order, convert, repr, variants })
}

fn tag_width(option: &Opt, errors: &mut Errors) -> Option<Width> {
    let token: Ident = option.parse("tag = u2", errors)?;
    if !is_width(&token.to_string()) {
        errors.on(token, "a width is written out, and is no type or alias: write one such as `u2`");
        return None;
    }
    width(&token, errors)
}

fn variant<'a>(
    syntax: &'a syn::Variant,
    has_payloads: bool,
    input: &DeriveInput,
    errors: &mut Errors,
) -> Variant<'a> {
    let (mut other, before) = (Slot::default(), errors.len());
    for option in options_at(&syntax.attrs, &VARIANT, errors) {
        match &*option.name.to_string() {
            "other" => other.set(&option, option.flag(errors), errors),
            _ => OPTIONS.refuse(&option.name, &VARIANT, errors),
        }
    }
    let other = other.name().cloned();
    if has_payloads && other.is_none() {
        return Variant { syntax, other, fields: fields(&syntax.fields, &PAYLOAD, input, errors) };
    }
    if other.is_none() && !matches!(syntax.fields, syn::Fields::Unit) && errors.len() == before {
        let message = "a packed variant holds no data, except for one that keeps unknown bits: mark that `#[packed(other)]`, \
                       or give the enum a tag, as in `#[packed(u8, tag = u2)]`";
        errors.on(&syntax.fields, message);
    } else {
        fields(&syntax.fields, &WHOLE, input, errors);
    }
    Variant { syntax, other, fields: Vec::new() }
}

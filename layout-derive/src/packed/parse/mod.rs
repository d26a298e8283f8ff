//! Reads `#[packed(...)]` options into the model.

mod field;

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Attribute, DataEnum, DataStruct, DeriveInput};

use super::model::{Access, End, Enum, Order, Struct, Variant, Width};
use super::vocabulary::{ENUM, OPTIONS, PAYLOAD, STRUCT, VARIANT};
use crate::common::declaration::integer_repr;
use crate::common::{Errors, Opt, Place, Runtime, Slot, nearest};
use field::{field, view};

/// Two mebibytes.
const WIDEST: usize = 1 << 24;

/// As [`Opt::all`], but also refuses `#[bits(...)]`, which rustc leaves to this derive.
fn options_at(attrs: &[Attribute], place: &Place, errors: &mut Errors) -> Vec<Opt> {
    for attr in attrs.iter().filter(|attr| attr.path().is_ident("bits")) {
        errors
            .on(attr, "write a field's width as `#[packed(bits = 3)]`, or use a type such as `u3`");
    }
    Opt::all(attrs, place, errors)
}

/// The options that structs and enums share.
#[derive(Default)]
struct Container {
    width: Slot<Width>,
    first: Slot<End>,
    bytes: Slot<End>,
}

impl Container {
    fn read(&mut self, option: &Opt, place: &Place, runtime: &mut Runtime, errors: &mut Errors) {
        let mut end =
            |slot: &mut Slot<End>, end| slot.set(option, option.flag(errors).map(|()| end), errors);
        match &*option.name.to_string() {
            "lsb" => end(&mut self.first, End::Least),
            "msb" => end(&mut self.first, End::Most),
            "little" => end(&mut self.bytes, End::Least),
            "big" => end(&mut self.bytes, End::Most),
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
        Order { first: self.first.get().copied(), bytes: self.bytes.get().copied() }
    }
}

fn is_width(name: &str) -> bool {
    name.strip_prefix(['u', 'i'])
        .is_some_and(|digits| !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit()))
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
    let mut views = Vec::new();
    for option in options_at(&input.attrs, &STRUCT, errors) {
        match &*option.name.to_string() {
            "flags" => flags.set(&option, option.flag(errors), errors),
            "serde" => {
                serde.set(&option, feature(&option, cfg!(feature = "serde"), errors), errors)
            }
            "defmt" => {
                defmt.set(&option, feature(&option, cfg!(feature = "defmt"), errors), errors)
            }
            "view" => views.extend(view(&option, data.fields.len() + views.len(), input, errors)),
            _ => container.read(&option, &STRUCT, runtime, errors),
        }
    }
    let members = data.fields.members().zip(&data.fields);
    let mut fields: Vec<_> = members
        .enumerate()
        .map(|(index, (member, syntax))| field(index, member, syntax, input, errors))
        .collect();
    // rustc reports a repeated name, and a second set of accessors would only add to that.
    let mut names = HashSet::new();
    for repeat in fields.iter_mut().filter(|field| !names.insert(field.name.clone())) {
        repeat.access = Access::Reserved;
    }
    fields.append(&mut views);
    Struct {
        ident: &input.ident,
        vis: &input.vis,
        input,
        order: container.order(),
        width: container.width.into_value(),
        flags: flags.name().cloned(),
        serde: serde.is_set(),
        defmt: defmt.is_set(),
        fields,
    }
}

fn feature(option: &Opt, enabled: bool, errors: &mut Errors) -> Option<()> {
    if !enabled {
        let name = &option.name;
        errors.on(name, format!("`{name}` needs a feature: add `features = [\"{name}\"]` to layout-runtime in Cargo.toml"));
    }
    option.flag(errors)
}

/// `None` if the enum has no usable width, which has been reported.
pub fn parse_enum<'a>(
    input: &'a DeriveInput,
    data: &'a DataEnum,
    runtime: &mut Runtime,
    errors: &mut Errors,
) -> Option<Enum<'a>> {
    let (mut container, before) = (Container::default(), errors.len());
    for option in options_at(&input.attrs, &ENUM, errors) {
        container.read(&option, &ENUM, runtime, errors);
    }
    let repr = integer_repr(&input.attrs);
    let from_repr = repr.as_ref().filter(|repr| is_width(&repr.to_string()));
    if !container.width.is_set() && from_repr.is_none() && errors.len() == before {
        let bits = data.variants.len().next_power_of_two().ilog2().max(1);
        errors.on(
            &input.ident,
            format!("a packed enum needs a width: add one, such as `#[packed(u{bits})]`"),
        );
    }
    let variants = data.variants.iter().map(|syntax| variant(syntax, errors)).collect();
    let order = container.order();
    let width = container.width.into_value().or_else(|| width(from_repr?, errors))?;
    Some(Enum { input, ident: &input.ident, width, order, repr, variants })
}

fn variant<'a>(syntax: &'a syn::Variant, errors: &mut Errors) -> Variant<'a> {
    let (mut other, before) = (Slot::default(), errors.len());
    for option in options_at(&syntax.attrs, &VARIANT, errors) {
        match &*option.name.to_string() {
            "other" => other.set(&option, option.flag(errors), errors),
            _ => OPTIONS.refuse(&option.name, &VARIANT, errors),
        }
    }
    if !other.is_set() && !matches!(syntax.fields, syn::Fields::Unit) && errors.len() == before {
        let message = "a packed variant holds no data, except for one that keeps unknown bits: mark that `#[packed(other)]`";
        errors.on(&syntax.fields, message);
    }
    for option in syntax
        .fields
        .iter()
        .flat_map(|field| options_at(&field.attrs, &PAYLOAD, errors))
        .collect::<Vec<_>>()
    {
        OPTIONS.refuse(&option.name, &PAYLOAD, errors);
    }
    Variant { syntax, other: other.name().cloned() }
}

/// Reads `15` or `-1`, as whether it is negative and its digits.
pub fn bare_number(value: &TokenStream) -> Option<(bool, TokenStream)> {
    match &value.clone().into_iter().collect::<Vec<_>>()[..] {
        [TokenTree::Group(group)] if group.delimiter() == proc_macro2::Delimiter::None => {
            bare_number(&group.stream())
        }
        [TokenTree::Punct(minus), digits] if minus.as_char() == '-' => {
            bare_number(&digits.to_token_stream()).map(|(negative, digits)| (!negative, digits))
        }
        [TokenTree::Literal(literal)] => match syn::Lit::new(literal.clone()) {
            syn::Lit::Int(int)
                if int.suffix().is_empty() && !int.base10_digits().starts_with('-') =>
            {
                Some((false, int.into_token_stream()))
            }
            _ => None,
        },
        _ => None,
    }
}

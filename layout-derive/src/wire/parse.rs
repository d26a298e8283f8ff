//! Reads `#[wire(...)]` options into the model.

use proc_macro2::Ident;
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Lit, Member};

use super::model::{Body, Field, Form, Integer, Length, Magic, Order, Record, Tag};
use super::vocabulary::{ENUM, FIELD, OPTIONS, STRUCT, VARIANT};
use crate::common::tokens::{member_name, replace_self};
use crate::common::{Alias, Errors, Number, Opt, Runtime, Slot};

pub fn parse<'a>(input: &'a DeriveInput, runtime: &mut Runtime, errors: &mut Errors) -> Record<'a> {
    let place = if matches!(input.data, Data::Enum(_)) { ENUM } else { STRUCT };
    let (mut order, mut magic, mut size) = (Slot::default(), Slot::default(), Slot::default());
    let (mut tag, mut varint) = (Slot::default(), Slot::default());
    let (before, mut minor_faults) = (errors.len(), 0);
    for option in &Opt::all(&input.attrs, &place, errors) {
        let before = errors.len();
        match &*option.name.to_string() {
            "big" => order.set(option, option.flag(errors).map(|()| Order::Big), errors),
            "little" => order.set(option, option.flag(errors).map(|()| Order::Little), errors),
            "inherit" => order.set(option, option.flag(errors).map(|()| Order::Inherit), errors),
            "magic" => magic.set(option, parse_magic(option, &input.ident, errors), errors),
            "size" => size.set(option, number(option, "size = 32", 0, input, errors), errors),
            "tag" if place == ENUM => {
                tag.set(option, option.plain_type("tag = u8", errors), errors)
            }
            "varint" if place == ENUM => varint.set(option, option.flag(errors), errors),
            "crate" => runtime.set(option, errors),
            _ => OPTIONS.refuse(&option.name, &place, errors),
        }
        if place.means_only(option, &["big", "little", "inherit", "size"]) {
            minor_faults += errors.len() - before;
        }
    }
    // A misspelt option may be the one that seems to be missing.
    if errors.len() == before + minor_faults && place == ENUM && !tag.is_set() {
        errors.on(
            &input.ident,
            "an enum needs the type of its tag: add `#[wire(tag = u8)]`, or a wider integer",
        );
    }
    let (mut is_faulty, mut ids) = (errors.len() > before + minor_faults, 1..);
    let mut fields = |fields: &'a syn::Fields, errors: &mut Errors| {
        let numbered = fields.members().zip(fields).zip(&mut ids);
        numbered.map(|((member, syntax), id)| field(id, member, syntax, input, errors)).collect()
    };
    let mut bodies = Vec::new();
    match &input.data {
        Data::Struct(data) => bodies.push(Body {
            variant: None,
            tag: Tag::Next,
            fields: fields(&data.fields, errors),
        }),
        Data::Enum(data) => {
            for variant in &data.variants {
                let before = errors.len();
                let tag = variant_tag(variant, &input.ident, errors);
                is_faulty |= errors.len() > before;
                bodies.push(Body {
                    variant: Some(variant),
                    tag,
                    fields: fields(&variant.fields, errors),
                });
            }
        }
        Data::Union(data) => errors.on(
            data.union_token,
            "a union does not know which field it holds: use an enum with `#[wire(tag = u8)]`",
        ),
    }
    let tag = tag.into_value().map(|ty| Integer { ty, varint: varint.is_set(), id: 0 });
    Record {
        input,
        order: if minor_faults > 0 { Some(Order::Unknown) } else { order.into_value() },
        magic: magic.into_value(),
        size: size.into_value(),
        tag,
        bodies,
        is_faulty,
    }
}

/// An option of the field `id`, or with zero, of the record.
fn number(
    option: &Opt,
    example: &str,
    id: usize,
    input: &DeriveInput,
    errors: &mut Errors,
) -> Option<Number> {
    let name = format!("__{}_{id}", option.name.to_string().to_uppercase());
    option.integer(example, errors).map(|value| Number::new(&name, value, input))
}

fn parse_magic(option: &Opt, owner: &Ident, errors: &mut Errors) -> Option<Magic> {
    let value = replace_self(option.value("magic = b\"PK\"", errors)?, owner);
    let message = match syn::parse2(value.clone()) {
        Ok(Lit::Int(number)) if number.suffix().is_empty() || number.suffix().ends_with("size") => {
            "this does not say how many bytes it takes: end it with a type, as in `0xCAFE_u16`"
                .to_owned()
        }
        Ok(Lit::Int(number)) if !fits_its_suffix(&number) => {
            format!("this does not fit `{}`: end it with a wider type", number.suffix())
        }
        Ok(Lit::Int(number)) => return Some(Magic::Number(number)),
        Ok(Lit::Str(text)) => format!("a magic is bytes, not text: write `b{}`", text.token()),
        Ok(Lit::ByteStr(_)) | Err(_) => return Some(Magic::Bytes(value)),
        Ok(_) => {
            "a magic is a byte string or an integer, as in `b\"PK\"` or `0xCAFE_u16`".to_owned()
        }
    };
    errors.on(value, message);
    None
}

fn fits_its_suffix(number: &syn::LitInt) -> bool {
    let Some((sign @ ("u" | "i"), bits)) = number.suffix().split_at_checked(1) else { return true };
    let (Ok(bits), Ok(value)) = (bits.parse::<u32>(), number.base10_parse::<u128>()) else {
        return true;
    };
    u128::BITS - value.leading_zeros() + u32::from(sign == "i") <= bits
}

fn variant_tag(syntax: &syn::Variant, owner: &Ident, errors: &mut Errors) -> Tag {
    let mut tag = Slot::default();
    for option in &Opt::all(&syntax.attrs, &VARIANT, errors) {
        match &*option.name.to_string() {
            "tag" => {
                let value =
                    option.integer("tag = 1", errors).map(|value| replace_self(value, owner));
                tag.set(option, value.map(Tag::Given), errors);
            }
            "other" => tag.set(
                option,
                option.flag(errors).map(|()| Tag::Other(option.name.clone())),
                errors,
            ),
            _ => OPTIONS.refuse(&option.name, &VARIANT, errors),
        }
    }
    if let (Some(Tag::Given(value)), Some(_)) = (tag.get(), &syntax.discriminant) {
        errors.on(value, "the variant's discriminant is its tag already: keep one of them");
    }
    tag.into_value().unwrap_or(Tag::Next)
}

fn field<'a>(
    id: usize,
    member: Member,
    syntax: &'a syn::Field,
    input: &DeriveInput,
    errors: &mut Errors,
) -> Field<'a> {
    let (before, mut minor_faults) = (errors.len(), 0);
    let (mut order, mut form, mut varint) = (Slot::default(), Slot::default(), Slot::default());
    let (mut when, mut pad, mut align, mut checks) =
        (Slot::default(), Slot::default(), Slot::default(), Vec::new());
    for option in &Opt::all(&syntax.attrs, &FIELD, errors) {
        let before = errors.len();
        match &*option.name.to_string() {
            "big" => order.set(option, option.flag(errors).map(|()| Order::Big), errors),
            "little" => order.set(option, option.flag(errors).map(|()| Order::Little), errors),
            "endian" => order.set(
                option,
                option.value("endian = header.order()", errors).map(Order::Computed),
                errors,
            ),
            "count" => form.set(
                option,
                option.integer("count = len", errors).map(|count| Form::List(Length::Count(count))),
                errors,
            ),
            "prefix" => {
                let prefix = option
                    .plain_type("prefix = u16", errors)
                    .map(|ty| Box::new(Integer { ty, varint: false, id }));
                form.set(option, prefix.map(|prefix| Form::List(Length::Prefix(prefix))), errors);
            }
            "rest" => form.set(
                option,
                option.flag(errors).map(|()| Form::List(Length::Rest(option.name.clone()))),
                errors,
            ),
            "with" => {
                form.set(option, option.parse("with = module", errors).map(Form::With), errors)
            }
            "varint" => varint.set(option, option.flag(errors), errors),
            "when" => when.set(option, option.value("when = version >= 2", errors), errors),
            "pad" => pad.set(option, number(option, "pad = 2", id, input, errors), errors),
            "align" => align.set(option, number(option, "align = 4", id, input, errors), errors),
            "check" => checks.extend(option.value("check = len <= 512", errors)),
            _ => OPTIONS.refuse(&option.name, &FIELD, errors),
        }
        if FIELD.means_only(option, &["big", "little", "endian", "check"]) {
            minor_faults += errors.len() - before;
        }
    }
    let rival = form.name().map(ToTokens::to_token_stream);
    let mut form = form.into_value().unwrap_or(Form::Plain);
    match (&mut form, varint.name()) {
        (_, None) => {}
        (Form::Plain, Some(_)) => form = Form::Varint,
        (Form::List(Length::Prefix(prefix)), Some(_)) => prefix.varint = true,
        (_, Some(varint)) => {
            let rival = rival.unwrap_or_default();
            errors.on(
                varint,
                format!(
                    "`varint` applies to an integer or to a `prefix`, and conflicts with `{rival}`"
                ),
            );
        }
    }
    Field {
        id,
        name: member_name(&member),
        member,
        span: syntax.ident.as_ref().map_or_else(|| syntax.ty.span(), Ident::span),
        written: &syntax.ty,
        ty: Alias::new(&format!("__Field{id}"), &syntax.ty, input),
        order: if minor_faults > 0 { Some(Order::Unknown) } else { order.into_value() },
        form,
        when: when.into_value(),
        pad: pad.into_value(),
        align: align.into_value(),
        checks,
        is_faulty: errors.len() > before + minor_faults,
    }
}

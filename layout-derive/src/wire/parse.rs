//! Reads `#[wire(...)]` options into the model.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Lit, Member};

use super::model::{Body, Field, Form, Integer, Length, Magic, Order, Record, Tag};
use crate::common::tokens::{member_name, replace_self};
use crate::common::{Alias, Errors, Opt, Runtime, Slot, Vocabulary};

const STRUCT: &str = "a struct";
const ENUM: &str = "an enum";
const VARIANT: &str = "a variant";
const FIELD: &str = "a field";

const OPTIONS: Vocabulary = Vocabulary(&[
    (STRUCT, &["big", "little", "inherit", "magic", "size", "crate"]),
    (
        FIELD,
        &[
            "big", "little", "endian", "count", "prefix", "rest", "when", "pad", "align", "varint",
            "check", "with",
        ],
    ),
    (ENUM, &["big", "little", "inherit", "magic", "size", "tag", "varint", "crate"]),
    (VARIANT, &["tag", "other"]),
]);

pub fn parse<'a>(input: &'a DeriveInput, runtime: &mut Runtime, errors: &mut Errors) -> Record<'a> {
    let place = if matches!(input.data, Data::Enum(_)) { ENUM } else { STRUCT };
    let (mut order, mut magic, mut size) = (Slot::default(), Slot::default(), Slot::default());
    let (mut tag, mut varint) = (Slot::default(), Slot::default());
    let before = errors.len();
    for option in &Opt::all(&input.attrs, "wire", errors) {
        match &*option.name.to_string() {
            "big" => order.set(option, option.flag(errors).map(|()| Order::Big), errors),
            "little" => order.set(option, option.flag(errors).map(|()| Order::Little), errors),
            "inherit" => order.set(option, option.flag(errors).map(|()| Order::Inherit), errors),
            "magic" => magic.set(option, parse_magic(option, &input.ident, errors), errors),
            "size" => size.set(option, constant(option, "size = 32", &input.ident, errors), errors),
            "tag" if place == ENUM => tag.set(option, option.parse("tag = u8", errors), errors),
            "varint" if place == ENUM => varint.set(option, option.flag(errors), errors),
            "crate" => runtime.set(option, errors),
            _ => OPTIONS.refuse(&option.name, place, errors),
        }
    }
    // A misspelt option may be the one that seems to be missing.
    if errors.len() == before && place == ENUM && !tag.is_set() {
        errors.on(
            &input.ident,
            "an enum needs the type of its tag: add `#[wire(tag = u8)]`, or a wider integer",
        );
    }
    let mut bodies = match &input.data {
        Data::Struct(data) => vec![Body {
            variant: None,
            tag: Tag::Next,
            fields: fields(&data.fields, &input.ident, errors),
        }],
        Data::Enum(data) => {
            data.variants.iter().map(|syntax| variant(syntax, &input.ident, errors)).collect()
        }
        Data::Union(data) => {
            errors.on(
                data.union_token,
                "a union does not know which field it holds: use an enum with `#[wire(tag = u8)]`",
            );
            Vec::new()
        }
    };
    for (id, field) in (1..).zip(bodies.iter_mut().flat_map(|body| &mut body.fields)) {
        field.id = id;
        field.ty = Alias::new(&format!("__Field{id}"), field.written, input);
        if let Form::List(Length::Prefix(prefix)) = &mut field.form {
            prefix.id = id;
        }
    }
    let tag = tag.into_value().map(|ty| Integer { ty, varint: varint.is_set(), id: 0 });
    Record {
        input,
        order: order.into_value(),
        magic: magic.into_value(),
        size: size.into_value(),
        tag,
        bodies,
    }
}

fn constant(
    option: &Opt,
    example: &str,
    owner: &Ident,
    errors: &mut Errors,
) -> Option<TokenStream> {
    option.value(example, errors).map(|value| replace_self(value, owner))
}

fn parse_magic(option: &Opt, owner: &Ident, errors: &mut Errors) -> Option<Magic> {
    let value = constant(option, "magic = b\"PK\"", owner, errors)?;
    let message = match syn::parse2(value.clone()) {
        Ok(Lit::Int(number)) if number.suffix().is_empty() || number.suffix().ends_with("size") => {
            "this does not say how many bytes it takes: end it with a type, as in `0xCAFE_u16`"
                .to_owned()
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

fn variant<'a>(syntax: &'a syn::Variant, owner: &Ident, errors: &mut Errors) -> Body<'a> {
    let mut tag = Slot::default();
    for option in &Opt::all(&syntax.attrs, "wire", errors) {
        match &*option.name.to_string() {
            "tag" => {
                tag.set(option, constant(option, "tag = 1", owner, errors).map(Tag::Given), errors)
            }
            "other" => tag.set(
                option,
                option.flag(errors).map(|()| Tag::Other(option.name.clone())),
                errors,
            ),
            _ => OPTIONS.refuse(&option.name, VARIANT, errors),
        }
    }
    if let (Some(Tag::Given(value)), Some(_)) = (tag.get(), &syntax.discriminant) {
        errors.on(value, "the variant's discriminant is its tag already: keep one of them");
    }
    Body {
        variant: Some(syntax),
        tag: tag.into_value().unwrap_or(Tag::Next),
        fields: fields(&syntax.fields, owner, errors),
    }
}

fn fields<'a>(fields: &'a syn::Fields, owner: &Ident, errors: &mut Errors) -> Vec<Field<'a>> {
    fields
        .members()
        .zip(fields)
        .map(|(member, syntax)| field(member, syntax, owner, errors))
        .collect()
}

fn field<'a>(
    member: Member,
    syntax: &'a syn::Field,
    owner: &Ident,
    errors: &mut Errors,
) -> Field<'a> {
    let (mut order, mut form, mut varint) = (Slot::default(), Slot::default(), Slot::default());
    let (mut when, mut pad, mut align, mut checks) =
        (Slot::default(), Slot::default(), Slot::default(), Vec::new());
    for option in &Opt::all(&syntax.attrs, "wire", errors) {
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
                option.value("count = len", errors).map(|count| Form::List(Length::Count(count))),
                errors,
            ),
            "prefix" => {
                let prefix = option
                    .parse("prefix = u16", errors)
                    .map(|ty| Box::new(Integer { ty, varint: false, id: 0 }));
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
            "pad" => pad.set(option, constant(option, "pad = 2", owner, errors), errors),
            "align" => align.set(option, constant(option, "align = 4", owner, errors), errors),
            "check" => checks.extend(option.value("check = len <= 512", errors)),
            _ => OPTIONS.refuse(&option.name, FIELD, errors),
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
        id: 0,
        name: member_name(&member),
        member,
        span: syntax.ident.as_ref().map_or_else(|| syntax.ty.span(), Ident::span),
        written: &syntax.ty,
        ty: Alias::none(&syntax.ty),
        order: order.into_value(),
        form,
        when: when.into_value(),
        pad: pad.into_value(),
        align: align.into_value(),
        checks,
    }
}

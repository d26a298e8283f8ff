//! Reads the `#[wire(...)]` options of a record and its variants into the model.

mod field;
mod magic;
mod spelling;

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Data, DeriveInput, Lit, Token, Type};

use super::model::{Body, Integer, Order, Record, Tag};
use super::vocabulary::{ENUM, OPTIONS, STRUCT, VARIANT};
use crate::common::tokens::{keep_grouping, replace_self, rewrite, ungroup};
use crate::common::{Errors, Opt, Runtime, Slot};

pub use spelling::{is_integer, is_small};

pub fn parse<'a>(input: &'a DeriveInput, runtime: &mut Runtime, errors: &mut Errors) -> Record<'a> {
    let place = if matches!(input.data, Data::Enum(_)) { ENUM } else { STRUCT };
    let (mut order, mut magic, mut size) = (Slot::default(), Slot::default(), Slot::default());
    let (mut tag, mut varint, mut args) = (Slot::default(), Slot::default(), Slot::default());
    let mut end = End::default();
    let (before, mut minor_faults) = (errors.len(), 0);
    for option in &Opt::all(&input.attrs, &place, errors) {
        let before = errors.len();
        match &*option.name.to_string() {
            "big" => order.set(option, option.flag(errors).map(|()| Order::Big), errors),
            "little" => order.set(option, option.flag(errors).map(|()| Order::Little), errors),
            "inherit" => order.set(option, option.flag(errors).map(|()| Order::Inherit), errors),
            "magic" => magic.set(option, magic::parse_magic(option, &input.ident, errors), errors),
            "size" => size.set(option, option.integer("size = 32", errors), errors),
            "args" => args.set(option, parameters(option, errors), errors),
            "align" | "fill" => end.set(option, errors),
            "tag" if place == ENUM => {
                tag.set(option, option.plain_type("tag = u8", errors), errors)
            }
            "varint" if place == ENUM => varint.set(option, option.flag(errors), errors),
            "crate" => runtime.set(option, errors),
            _ => OPTIONS.refuse(&option.name, &place, errors),
        }
        if errors.len() > before && place.means_only(option, &["big", "little", "inherit", "size"])
        {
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
    let tag = tag.into_value().map(|ty| Integer {
        is_bytes: matches!(ungroup(&ty), Type::Array(_)),
        ty,
        varint: varint.is_set(),
        name: format_ident!("__Tag"),
    });
    let has_byte_tags = tag.as_ref().map(|tag| tag.is_bytes);
    if let (Some(true), Some(varint)) = (has_byte_tags, varint.name()) {
        errors.on(varint, "`varint` applies to an integer, and this tag is bytes: remove it");
    }
    let (mut is_faulty, mut ids) = (errors.len() > before + minor_faults, 0..);
    let mut body = |variant, tag, fields: &'a syn::Fields, own: End, errors: &mut Errors| {
        let numbered = fields.members().zip(fields).zip(&mut ids);
        let fields =
            numbered.map(|((member, syntax), id)| field::parse(id, member, syntax, input, errors));
        let either =
            |own: &Slot<TokenStream>, shared: &Slot<_>| own.get().or(shared.get()).cloned();
        let (align, fill) = (either(&own.align, &end.align), either(&own.fill, &end.fill));
        Body { variant, tag, fields: fields.collect(), align, fill }
    };
    let mut bodies = Vec::new();
    match &input.data {
        Data::Struct(data) => {
            bodies.push(body(None, Tag::Next, &data.fields, End::default(), errors))
        }
        Data::Enum(data) => {
            for syntax in &data.variants {
                let before = errors.len();
                let (tag, end) = variant(syntax, &input.ident, has_byte_tags, errors);
                is_faulty |= errors.len() > before;
                bodies.push(body(Some(syntax), tag, &syntax.fields, end, errors));
            }
        }
        Data::Union(data) => errors.on(
            data.union_token,
            "a union does not know which field it holds: use an enum with `#[wire(tag = u8)]`",
        ),
    }
    Record {
        input,
        order: if minor_faults > 0 { Some(Order::Unknown) } else { order.into_value() },
        magic: magic.into_value(),
        size: size.into_value(),
        tag,
        args: args.into_value(),
        bodies,
        is_faulty,
    }
}

/// The options that pad the end of a record or a variant.
#[derive(Default)]
struct End {
    align: Slot<TokenStream>,
    fill: Slot<TokenStream>,
}

impl End {
    fn set(&mut self, option: &Opt, errors: &mut Errors) {
        if option.name == "align" {
            self.align.set(option, option.integer("align = 4", errors), errors);
        } else {
            self.fill.set(option, option.integer("fill = 0xFF", errors), errors);
        }
    }
}

/// Reads `args(name: Type, ...)`.
fn parameters(option: &Opt, errors: &mut Errors) -> Option<Vec<(Ident, Type)>> {
    const EXAMPLE: &str = "args(version: u8)";

    fn parameter(input: ParseStream<'_>) -> syn::Result<(Ident, Type)> {
        let (name, _, ty) = (input.parse()?, input.parse::<Token![:]>()?, input.parse()?);
        Ok((name, ty))
    }

    let list = option.list(EXAMPLE, errors)?;
    let parser = |input: ParseStream<'_>| input.parse_terminated(parameter, Token![,]);
    let parameters = parser.parse2(list.stream()).ok().map(Vec::from_iter);
    if parameters.is_none() {
        errors.on(list, format!("a record's `args` are names with their types, as in `{EXAMPLE}`"));
    }
    parameters
}

/// `has_byte_tags` is `None` if the type of the enum's tag is unknown.
fn variant(
    syntax: &syn::Variant,
    owner: &Ident,
    has_byte_tags: Option<bool>,
    errors: &mut Errors,
) -> (Tag, End) {
    let (mut tag, mut end, before) = (Slot::default(), End::default(), errors.len());
    for option in &Opt::all(&syntax.attrs, &VARIANT, errors) {
        match &*option.name.to_string() {
            "tag" => {
                let value = tag_value(option, has_byte_tags, errors)
                    .map(|value| replace_self(value, owner));
                tag.set(option, value.map(Tag::Given), errors);
            }
            "tags" => {
                let pattern = pattern(option, errors).map(|pattern| replace_self(pattern, owner));
                tag.set(option, pattern.map(Tag::Matching), errors);
            }
            "other" => tag.set(
                option,
                option.flag(errors).map(|()| Tag::Other(option.name.clone())),
                errors,
            ),
            "align" | "fill" => end.set(option, errors),
            _ => OPTIONS.refuse(&option.name, &VARIANT, errors),
        }
    }
    if has_byte_tags == Some(true) {
        if errors.len() == before && !tag.is_set() {
            errors.on(&syntax.ident, "a tag of bytes cannot be counted on from the last: add one, as in `#[wire(tag = b\"fmt \")]`");
        }
    } else if let (Some(Tag::Given(value)), Some(_)) = (tag.get(), &syntax.discriminant) {
        errors.on(value, "the variant's discriminant is its tag already: keep one of them");
    }
    (tag.into_value().unwrap_or(Tag::Next), end)
}

fn tag_value(
    option: &Opt,
    has_byte_tags: Option<bool>,
    errors: &mut Errors,
) -> Option<TokenStream> {
    let value = option.value("tag = 1", errors)?;
    let message = match (syn::parse2(value.clone()), has_byte_tags) {
        (Ok(Lit::ByteStr(bytes)), Some(false)) => {
            format!("this tag is bytes: give the enum `tag = [u8; {}]`", bytes.value().len())
        }
        (_, Some(false)) => return option.integer("tag = 1", errors),
        (Ok(Lit::Str(text)), Some(true)) => {
            format!("this tag is bytes, not text: write `b{}`", text.token())
        }
        (Ok(Lit::ByteStr(_)) | Err(_), _) | (_, None) => return Some(value),
        (Ok(_), _) => {
            "the enum's tag is bytes: write a byte string, as in `tag = b\"fmt \"`".to_owned()
        }
    };
    errors.on(value, message);
    None
}

/// Reads `tags = PATTERN`. Unlike a value, that can end in `..`.
fn pattern(option: &Opt, errors: &mut Errors) -> Option<TokenStream> {
    match &Vec::from_iter(option.rest())[..] {
        [TokenTree::Punct(equals), pattern @ ..]
            if equals.as_char() == '=' && !pattern.is_empty() =>
        {
            let pattern =
                rewrite(keep_grouping(pattern.iter().cloned().collect()), &mut |tokens| {
                    tokens.into_iter().map(as_array).collect()
                });
            Some(quote!((#pattern)))
        }
        _ => option.value("tags = 5..=9 | 12", errors),
    }
}

/// A byte string is a reference, and the tag that a pattern meets is an array.
fn as_array(token: TokenTree) -> TokenTree {
    let Ok(literal) = syn::parse2::<syn::LitByteStr>(token.clone().into()) else { return token };
    let bytes = literal.value();
    let mut array = Group::new(Delimiter::Bracket, quote!(#(#bytes),*));
    array.set_span(token.span());
    array.into()
}

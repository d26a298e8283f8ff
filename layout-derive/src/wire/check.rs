//! The mistakes that show without knowing any type's size. The runtime's rules find the others.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::{Data, Type};

use super::Direction;
use super::encode::calc::circle;
use super::expression::{Query, outside_macros, queries};
use super::model::{Body, Field, Form, Frame, Length, Order, Record, Source, Tag};
use super::names::names_used;
use crate::common::Errors;
use crate::common::declaration::argument;
use crate::common::tokens::{type_text, ungroup};

pub fn check(record: &mut Record<'_>, direction: Direction, errors: &mut Errors) {
    if matches!(record.input.data, Data::Enum(_)) && record.bodies.is_empty() {
        errors.on(&record.input.ident, "an enum needs at least one variant to be a record");
    }
    let before = errors.len();
    tag_holders(record, errors);
    record.is_faulty |= errors.len() > before;
    let args = Vec::from_iter(record.args.iter().flatten().map(|(name, _)| name));
    for body in &mut record.bodies {
        rest_is_last(body, errors);
        for name in args.iter().filter(|name| body.field(name).is_some()) {
            errors.on(name, format!("`{name}` is both an argument and a field: rename one"));
        }
        is_constant("align", &body.align, body, &args, errors);
        is_constant("fill", &body.fill, body, &args, errors);
        let before = errors.len();
        for index in 0..body.fields.len() {
            let (field, before) = (&body.fields[index], errors.len());
            expressions_look_back(field, body, errors);
            source(field, body, errors);
            mixed_up_options(field, body, errors);
            is_constant("pad", &field.pad, body, &args, errors);
            is_constant("align", &field.align, body, &args, errors);
            if field.lacks_size(direction) {
                let text = type_text(field.written);
                errors.on(field.written, format!("`{text}` has no size: borrow it as `&'a {text}`, or own it in a `Vec` or a `String`"));
            }
            match (direction, &field.at) {
                (Direction::Decode, _) => borrows_for_ever(field, errors),
                (Direction::Encode, Some((at, _))) => errors.on(
                    at,
                    "a field with `at` cannot be written, since its bytes have no place in the record: derive only `Decode`, and write the parts in turn",
                ),
                (Direction::Encode, None) => {}
            }
            body.fields[index].is_faulty |= errors.len() > before;
        }
        if let Some((name, calc)) = (errors.len() == before).then(|| circle(body)).flatten() {
            errors.on(calc, format!("this `calc` needs `{name}`, which is its own result: work it out from fields that do not use `{name}`. A field that it measures can have `bytes = {name}` and a `rest` inside"));
        }
    }
}

/// The variants whose first field holds their tag.
fn tag_holders(record: &Record<'_>, errors: &mut Errors) {
    let mut has_other = false;
    for body in record.bodies.iter().filter(|body| body.holds_tag()) {
        let option = match &body.tag {
            Tag::Other(option) if has_other => {
                errors.on(option, "only one variant can be `other`: remove this one");
                continue;
            }
            Tag::Other(_) => "other",
            _ => "tags",
        };
        has_other |= option == "other";
        match (body.variant, body.fields.first(), &record.tag) {
            // Without the tag, the value could not be written back.
            (Some(variant), None, Some(tag)) => {
                let (name, ty) = (&variant.ident, type_text(&tag.ty));
                errors.on(name, format!("the `{option}` variant keeps the tag it finds in its first field: write `{name}({ty})`"));
            }
            (_, Some(field), _)
                if !field.is_plain()
                    || !matches!(
                        (&field.order, &field.source),
                        (None | Some(Order::Unknown), Source::Held)
                    )
                    || field.pad.is_some()
                    || field.align.is_some()
                    || field.magic.is_some() =>
            {
                errors.at(field.span, format!("the first field of the `{option}` variant holds the tag, and takes no option but `check`"));
            }
            _ => {}
        }
    }
}

/// A value that one option was given, and that another takes.
fn mixed_up_options(field: &Field<'_>, body: &Body<'_>, errors: &mut Errors) {
    let (count, prefix) = match &field.form {
        Form::List(Length::Count(count)) => (Some(count), None),
        Form::List(Length::Prefix(prefix)) => (None, Some(prefix)),
        _ => (None, None),
    };
    let (bytes, byte_prefix) = match &field.frame {
        Some(Frame::Bytes(bytes)) => (Some(bytes), None),
        Some(Frame::Prefix(prefix)) => (None, Some(prefix)),
        None => (None, None),
    };
    let word = |tokens: TokenStream| syn::parse2::<Ident>(tokens).ok();
    for (stated, value, prefixed, prefix) in
        [("count", count, "prefix", prefix), ("bytes", bytes, "byte_prefix", byte_prefix)]
    {
        match prefix.and_then(|prefix| word(prefix.integer.ty.to_token_stream())) {
            Some(name) if body.field(&name).is_some() => {
                errors.on(&name, format!("`{prefixed}` takes a type, and `{name}` is a field: write `{stated} = {name}`"));
            }
            Some(name) if name == "varint" => {
                errors.on(
                    name,
                    format!("`{prefixed}` takes a type: write `{prefixed} = u32, varint`"),
                );
            }
            _ => {}
        }
        let name = value.cloned().and_then(word).filter(|name| body.field(name).is_none());
        if let Some(name) =
            name.filter(|name| ["u8", "u16", "u32", "u64"].iter().any(|ty| name == ty))
        {
            errors.on(
                &name,
                format!(
                    "`{stated}` takes a value, and `{name}` is a type: write `{prefixed} = {name}`"
                ),
            );
        }
    }
}

fn is_constant(
    option: &str,
    value: &Option<TokenStream>,
    body: &Body<'_>,
    args: &[&Ident],
    errors: &mut Errors,
) {
    for name in value.iter().flat_map(|value| names_used(&outside_macros(value))) {
        let what = match body.field(&name) {
            Some(_) => "a field",
            None if args.contains(&&name) => "an argument",
            None => continue,
        };
        return errors.on(&name, format!("`{option}` takes a constant, and `{name}` is {what}: keep such bytes in a field with a `count`"));
    }
}

/// No input lives as long as a `&'static` or a `Cow<'static>`.
fn borrows_for_ever(field: &Field<'_>, errors: &mut Errors) {
    let ty = argument(field.written, &["Option"]).unwrap_or(field.written);
    let is_static = match ungroup(ty) {
        Type::Reference(reference) => {
            reference.lifetime.as_ref().is_some_and(|lifetime| lifetime.ident == "static")
        }
        ty => argument(ty, &["Cow"]).is_some() && type_text(ty).contains("Cow<'static,"),
    };
    if is_static && !matches!(field.form, Form::With(_) | Form::Skip) {
        errors.on(ty, "this borrows from the input, which does not live for `'static`: give the record a lifetime, or own the data");
    }
}

fn rest_is_last(body: &Body<'_>, errors: &mut Errors) {
    let mut fields = body.fields.iter().filter(|field| !field.is_marker()).peekable();
    while let Some(field) = fields.next() {
        match (field.open_rest(), fields.peek()) {
            (Some(option), Some(Field { name: next, .. })) => {
                errors.on(option, format!("`rest` takes all that is left, so `{next}` cannot follow: move this field last, or use `count` or `bytes`"));
            }
            (Some(option), None) if body.align.is_some() => {
                errors.on(option, "`rest` takes all that is left, so the padding of `align` cannot follow: use `bytes` or `byte_prefix`, or align the record that holds this one");
            }
            _ => {}
        }
    }
}

/// A later field has not been read yet when the expression is needed.
fn expressions_look_back(field: &Field<'_>, body: &Body<'_>, errors: &mut Errors) {
    let expressions = field.expressions().map(|tokens| (tokens, field.id));
    let checks = field.checks.iter().map(|tokens| (tokens, field.id + 1));
    for (tokens, unread) in expressions.chain(checks) {
        // With anything but a field as its argument, it is a macro of the user's.
        let is_ours =
            |query: &Query| query.field.as_ref().is_some_and(|name| body.field(name).is_some());
        if let Some(query) = queries(tokens).into_iter().find(is_ours) {
            errors.on(&query.name, format!("`{}!` is known only when writing: use it in the `calc` of a field, and name that field here", query.name));
            continue;
        }
        for name in names_used(tokens) {
            match body.field(&name) {
                Some(named) if named.id >= unread => {
                    errors.on(name, format!("`{}` has not been read yet at this point: an expression sees earlier fields only", named.alias));
                }
                _ => is_visible(&name, body, errors),
            }
        }
    }
}

/// What no expression can name.
fn is_visible(name: &Ident, body: &Body<'_>, errors: &mut Errors) {
    if name == "self" {
        errors.on(name, "there is no `self` while a record is being read: name the field alone, as in `count = len`");
    } else if body.field(name).is_some_and(|field| matches!(field.source, Source::Checksum { .. }))
    {
        errors.on(name, format!("`{name}` is a checksum, which is unknown while lengths are worked out: leave it out of expressions, and write its size as a number"));
    }
}

fn source(field: &Field<'_>, body: &Body<'_>, errors: &mut Errors) {
    match &field.source {
        Source::Calc(calc) => {
            let before = errors.len();
            for query in queries(calc) {
                if query.field.as_ref().and_then(|name| body.field(name)).is_none() {
                    errors.on(
                        &query.argument,
                        format!("`{}!` takes the name of a field of this record", query.name),
                    );
                }
            }
            if errors.len() == before {
                names_used(calc).iter().for_each(|name| is_visible(name, body, errors));
            }
        }
        Source::Checksum { from: Some(from), .. } => {
            let is_start = |named: &Field<'_>| {
                named.id < field.id && body.tag_field().is_none_or(|tag| tag.id != named.id)
            };
            if !body.field(from).is_some_and(is_start) {
                errors.on(from, "`from` takes the name of an earlier field, since a checksum covers only the bytes before it: move the checksum after its data, or leave `from` out to cover all from the start of the record up to the checksum");
            }
        }
        _ => {}
    }
}

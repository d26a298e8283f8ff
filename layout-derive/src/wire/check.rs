//! The mistakes that show without knowing any type's size. The runtime's rules find the others.

use quote::ToTokens;
use syn::{Data, Type};

use super::Direction;
use super::expression::names_used;
use super::model::{Body, Field, Form, Length, Order, Record, Tag};
use crate::common::Errors;
use crate::common::declaration::argument;
use crate::common::tokens::{type_text, ungroup};

pub fn check(record: &mut Record<'_>, direction: Direction, errors: &mut Errors) {
    if matches!(record.input.data, Data::Enum(_)) && record.bodies.is_empty() {
        errors.on(&record.input.ident, "an enum needs at least one variant to be a record");
    }
    let before = errors.len();
    let others = record.bodies.iter().filter_map(|body| match &body.tag {
        Tag::Other(option) => Some((body, option)),
        _ => None,
    });
    for (index, (body, option)) in others.enumerate() {
        match (body.variant, body.fields.first(), &record.tag) {
            _ if index > 0 => errors.on(option, "only one variant can be `other`: remove this one"),
            // Without the tag, the value could not be written back.
            (Some(variant), None, Some(tag)) => {
                let (name, ty) = (&variant.ident, tag.ty.to_token_stream());
                errors.on(name, format!("the `other` variant keeps the tag it finds in its first field: write `{name}({ty})`"));
            }
            (_, Some(field), _)
                if !field.is_plain()
                    || !matches!(field.order, None | Some(Order::Unknown))
                    || field.pad.is_some()
                    || field.align.is_some() =>
            {
                errors.at(field.span, "the first field of the `other` variant holds the tag, and takes no option but `check`");
            }
            _ => {}
        }
    }
    record.is_faulty |= errors.len() > before;
    for body in &mut record.bodies {
        rest_is_last(body, errors);
        let aliases: Vec<_> = body.fields.iter().map(Field::alias).collect();
        for (index, field) in body.fields.iter_mut().enumerate() {
            let before = errors.len();
            expressions_look_back(field, &aliases[index..], errors);
            mixed_up_options(field, &aliases, errors);
            if field.lacks_size(direction) {
                let text = type_text(field.written);
                errors.on(field.written, format!("`{text}` has no size: borrow it as `&'a {text}`, or own it in a `Vec` or a `String`"));
            }
            if direction == Direction::Decode {
                borrows_for_ever(field, errors);
            }
            field.is_faulty |= errors.len() > before;
        }
    }
}

/// A value that one option was given, and that another takes.
fn mixed_up_options(field: &Field<'_>, aliases: &[String], errors: &mut Errors) {
    match &field.form {
        Form::List(Length::Prefix(prefix)) => match prefix.ty.to_token_stream().to_string() {
            name if aliases.contains(&name) => errors.on(
                &prefix.ty,
                format!("`prefix` takes a type, and `{name}` is a field: write `count = {name}`"),
            ),
            name if name == "varint" => {
                errors.on(&prefix.ty, "`prefix` takes a type: write `prefix = u32, varint`")
            }
            _ => {}
        },
        Form::List(Length::Count(count)) => {
            let name = count.to_string();
            if ["u8", "u16", "u32", "u64"].contains(&&*name) && !aliases.contains(&name) {
                errors.on(
                    count,
                    format!(
                        "`count` takes a value, and `{name}` is a type: write `prefix = {name}`"
                    ),
                );
            }
        }
        _ => {}
    }
    for (option, number) in [("pad", &field.pad), ("align", &field.align)] {
        let name = number
            .as_ref()
            .and_then(|number| syn::parse2::<syn::Ident>(number.written.clone()).ok());
        if let Some(name) = name.filter(|name| aliases.contains(&name.to_string())) {
            errors.on(&name, format!("`{option}` takes a constant, and `{name}` is a field: keep such bytes in a field with a `count`"));
        }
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
    if is_static && !matches!(field.form, Form::With(_)) {
        errors.on(ty, "this borrows from the input, which does not live for `'static`: give the record a lifetime, or own the data");
    }
}

fn rest_is_last(body: &Body<'_>, errors: &mut Errors) {
    for pair in Vec::from_iter(body.fields.iter().filter(|field| !field.is_marker())).windows(2) {
        if let Form::List(Length::Rest(option)) = &pair[0].form {
            let next = &pair[1].name;
            errors.on(option, format!("`rest` takes all that is left, so `{next}` cannot follow: move this field last, or use `count`"));
        }
    }
}

/// A later field has not been read yet when the expression is needed. `unread` starts at this one.
fn expressions_look_back(field: &Field<'_>, unread: &[String], errors: &mut Errors) {
    let expressions = field.expressions().map(|tokens| (tokens, unread));
    let checks = field.checks.iter().map(|tokens| (tokens, &unread[1..]));
    for (tokens, unread) in expressions.chain(checks) {
        for name in names_used(tokens) {
            let word = syn::ext::IdentExt::unraw(&name).to_string();
            if word == "self" {
                errors.on(name, "there is no `self` while a record is being read: name the field alone, as in `count = len`");
            } else if unread.contains(&word) {
                errors.on(name, format!("`{word}` has not been read yet at this point: an expression sees earlier fields only"));
            }
        }
    }
}

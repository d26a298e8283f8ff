//! The mistakes that show without knowing any type's size. The runtime's rules find the others.

use quote::ToTokens;
use syn::Data;

use super::expression::names_used;
use super::model::{Body, Form, Length, Record, Tag};
use crate::common::Errors;

pub fn check(record: &Record<'_>, errors: &mut Errors) {
    if matches!(record.input.data, Data::Enum(_)) && record.bodies.is_empty() {
        errors.on(&record.input.ident, "an enum needs at least one variant to be a record");
    }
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
                    || field.order.is_some()
                    || field.pad.is_some()
                    || field.align.is_some() =>
            {
                errors.at(field.span, "the first field of the `other` variant holds the tag, and takes no option but `check`");
            }
            _ => {}
        }
    }
    for body in &record.bodies {
        rest_is_last(body, errors);
        expressions_look_back(body, errors);
    }
}

fn rest_is_last(body: &Body<'_>, errors: &mut Errors) {
    for pair in body.fields.windows(2) {
        if let Form::List(Length::Rest(option)) = &pair[0].form {
            let next = &pair[1].name;
            errors.on(option, format!("`rest` takes all that is left, so `{next}` cannot follow: move this field last, or use `count`"));
        }
    }
}

/// A later field has not been read yet when the expression is needed.
fn expressions_look_back(body: &Body<'_>, errors: &mut Errors) {
    let aliases: Vec<_> = body.fields.iter().map(super::model::Field::alias).collect();
    for (index, field) in body.fields.iter().enumerate() {
        let expressions = field.expressions().map(|tokens| (tokens, index));
        for (tokens, visible) in
            expressions.chain(field.checks.iter().map(|tokens| (tokens, index + 1)))
        {
            for name in names_used(tokens) {
                let word = syn::ext::IdentExt::unraw(&name).to_string();
                if word == "self" {
                    errors.on(name, "there is no `self` while a record is being read: name the field alone, as in `count = len`");
                } else if aliases[visible..].contains(&word) {
                    errors.on(name, format!("`{word}` has not been read yet at this point: an expression sees earlier fields only"));
                }
            }
        }
    }
}

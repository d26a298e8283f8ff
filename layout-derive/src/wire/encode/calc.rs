//! What each `calc` needs, and so the order in which they are worked out.

use proc_macro2::{Ident, TokenStream};

use crate::wire::expression::{each_query, queries};
use crate::wire::model::{Body, Field, Form, Frame, Source};
use crate::wire::names::names_used;

/// Something that is worked out before it is written.
#[derive(Clone, Copy)]
pub enum Task<'a> {
    Calc(&'a Field<'a>, &'a TokenStream),
    /// `bytes_of!` the field.
    Bytes(&'a Field<'a>),
}

impl PartialEq for Task<'_> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Calc(a, _), Self::Calc(b, _)) | (Self::Bytes(a), Self::Bytes(b)) => a.id == b.id,
            _ => false,
        }
    }
}

/// How `bytes_of!` finds the length of a field that is yet to be written.
pub enum Method<'a> {
    Zero,
    /// Its `bytes` says, and does not depend on a `calc`.
    Stated(&'a TokenStream),
    Measure,
}

impl<'a> Method<'a> {
    pub fn of(field: &'a Field<'a>, body: &'a Body<'a>) -> Self {
        match (&field.form, &field.frame) {
            (Form::Skip, _) => Self::Zero,
            _ if body.tag_field().is_some_and(|tag| tag.id == field.id) => Self::Zero,
            (_, Some(Frame::Bytes(bytes))) if calcs(names_used(bytes), body).next().is_none() => {
                Self::Stated(bytes)
            }
            _ => Self::Measure,
        }
    }
}

fn calcs<'a>(names: Vec<Ident>, body: &'a Body<'a>) -> impl Iterator<Item = Task<'a>> {
    names.into_iter().filter_map(|name| Task::calc(body.field(&name)?))
}

impl<'a> Task<'a> {
    pub fn calc(field: &'a Field<'a>) -> Option<Self> {
        if let Source::Calc(calc) = &field.source { Some(Self::Calc(field, calc)) } else { None }
    }

    /// The field that it encodes to learn its length, if any.
    pub fn measured(self, body: &'a Body<'a>) -> Option<&'a Field<'a>> {
        match self {
            Self::Bytes(field) if matches!(Method::of(field, body), Method::Measure) => Some(field),
            _ => None,
        }
    }

    /// Whether it needs the length of some field first.
    pub fn awaits_length(self, body: &'a Body<'a>) -> bool {
        let mut needs = self.needs(body).into_iter();
        needs.any(|need| matches!(need, Self::Bytes(_)) || need.awaits_length(body))
    }

    /// The expressions that it evaluates itself.
    pub fn expressions(self, body: &'a Body<'a>) -> Vec<&'a TokenStream> {
        match self {
            Self::Calc(field, calc) => field.when.iter().chain([calc]).collect(),
            Self::Bytes(field) => match Method::of(field, body) {
                Method::Zero => Vec::new(),
                Method::Stated(bytes) => vec![bytes],
                Method::Measure => field.content_expressions().collect(),
            },
        }
    }

    /// What must be worked out first.
    pub fn needs(self, body: &'a Body<'a>) -> Vec<Self> {
        match self {
            Self::Calc(field, calc) => {
                let without_lengths = each_query(calc, &mut |query| {
                    if query.is_bytes() { quote::quote!(0) } else { query.argument.stream() }
                });
                let names =
                    field.when.iter().chain([&without_lengths]).flat_map(names_used).collect();
                let lengths = queries(calc).into_iter().filter(|query| query.is_bytes());
                let lengths =
                    lengths.filter_map(|query| body.field(&query.field?).map(Self::Bytes));
                // Its own name means the value that it holds.
                calcs(names, body).filter(|task| *task != self).chain(lengths).collect()
            }
            Self::Bytes(field) => {
                let names = field.content_expressions().flat_map(names_used).collect();
                Self::calc(field).into_iter().chain(calcs(names, body)).collect()
            }
        }
    }
}

/// The name of a field whose `calc` needs its own result, and that `calc`.
pub fn circle<'a>(body: &'a Body<'a>) -> Option<(&'a str, &'a TokenStream)> {
    body.fields.iter().find_map(|field| {
        let start @ Task::Calc(_, calc) = Task::calc(field)? else { return None };
        let (mut reached, mut next) = (start.needs(body), 0);
        while let Some(&task) = reached.get(next) {
            let new =
                Vec::from_iter(task.needs(body).into_iter().filter(|task| !reached.contains(task)));
            reached.extend(new);
            next += 1;
        }
        reached.contains(&start).then_some((&*field.alias, calc))
    })
}

//! The steps of a record, which both directions go through, and the table that tells the runtime of them.

use proc_macro2::{Delimiter, Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::Direction;
use super::expression::{Scope, constant};
use super::model::{Body, Field, Form, Frame, Known, Length, Record, Source};
use super::names::names_used;
use super::types::{Fact, Role};
use crate::common::tokens::is_bare_literal;

/// One thing that is read or written.
pub enum Step<'a> {
    /// That of a field, or else of the record.
    Magic(Option<&'a Field<'a>>),
    Tag,
    Variant(&'a syn::Variant),
    Pad(&'a Field<'a>, TokenStream),
    Align(&'a Field<'a>, TokenStream),
    Field(&'a Field<'a>),
    AlignEnd(TokenStream),
}

/// Steps, each with its place in the table.
pub type Numbered<'a> = Vec<(Literal, Step<'a>)>;

pub struct Steps<'a> {
    /// What all variants start with.
    pub head: Numbered<'a>,
    pub bodies: Vec<Numbered<'a>>,
}

impl<'a> Steps<'a> {
    pub fn of(record: &'a Record<'a>) -> Self {
        let mut numbers = (0..).map(Literal::usize_unsuffixed);
        let mut number = |steps: Vec<Step<'a>>| {
            steps.into_iter().zip(&mut numbers).map(|(step, number)| (number, step)).collect()
        };
        let head = [
            record.magic.as_ref().map(|_| Step::Magic(None)),
            record.tag.as_ref().map(|_| Step::Tag),
        ];
        let head = number(head.into_iter().flatten().collect());
        Self { head, bodies: record.bodies.iter().map(|body| number(steps_of(body))).collect() }
    }

    /// An expression of the runtime's `&[Place]`, given one of the `table`.
    pub fn places(&self, table: &TokenStream) -> TokenStream {
        let len = self.head.len() + self.bodies.iter().map(Vec::len).sum::<usize>();
        quote!(&const { __wire::places::<#len>(#table) })
    }

    /// An expression of the runtime's `&[Step]`.
    pub fn table(&self, record: &Record<'_>, direction: Direction) -> TokenStream {
        let entry = |(_, step): &(Literal, Step<'_>)| match *step {
            Step::Magic(field) => {
                let (name, magic) = (field.map_or("", |field| &field.name), magic_const(field));
                quote!(__wire::Step::Magic(#name, #magic[0].len()))
            }
            Step::Tag => {
                let size = record.tag.as_ref().map(|tag| tag.fact(quote!(SIZE)));
                quote!(__wire::Step::Tag(#size))
            }
            Step::Variant(variant) => {
                let name = variant.ident.unraw().to_string();
                quote!(__wire::Step::Variant(#name))
            }
            Step::Pad(Field { name, .. }, ref len) => quote!(__wire::Step::Pad(#name, #len)),
            Step::Align(Field { name, .. }, ref align) => {
                quote!(__wire::Step::Align(#name, #align))
            }
            Step::AlignEnd(ref align) => quote!(__wire::Step::Align("", #align)),
            Step::Field(field) => {
                let (name, size) = (&field.name, size(record, field, direction));
                match field.source {
                    Source::Checksum { .. } => quote!(__wire::Step::Checksum(#name, #size)),
                    _ => quote!(__wire::Step::Field(#name, #size)),
                }
            }
        };
        let entries = self.head.iter().chain(self.bodies.iter().flatten()).map(entry);
        quote!(&[#(#entries),*])
    }
}

fn steps_of<'a>(body: &'a Body<'a>) -> Vec<Step<'a>> {
    let mut steps = Vec::from_iter(body.variant.map(Step::Variant));
    for field in body.own_fields() {
        steps.extend(field.pad.as_ref().map(|pad| Step::Pad(field, constant(pad))));
        steps.extend(field.align.as_ref().map(|align| Step::Align(field, constant(align))));
        steps.extend(
            (field.magic.is_some() && !field.is_conditional()).then_some(Step::Magic(Some(field))),
        );
        steps.push(Step::Field(field));
    }
    steps.extend(body.align.as_ref().map(constant).map(Step::AlignEnd));
    steps
}

/// A field's size, as an `Option<usize>`.
pub fn size(record: &Record<'_>, field: &Field<'_>, direction: Direction) -> TokenStream {
    match (&field.form, &field.frame) {
        _ if field.is_plain() => field.fact(Fact::Size, Role::Value, direction),
        (Form::Skip, _) => quote!(__layout::Some(0)),
        // A fixed size has to show that the field holds no record, which might be this one.
        (form, Some(Frame::Bytes(bytes)))
            if (field.known == Known::Simple || matches!(form, Form::List(Length::Padded)))
                && !field.is_conditional()
                && is_constant(bytes, record) =>
        {
            let len = constant_len(bytes);
            quote!(__layout::Some(#len))
        }
        (_, Some(Frame::Bytes(bytes)))
            if field.fill_if_text().is_some()
                && !field.is_conditional()
                && is_constant(bytes, record) =>
        {
            let (is_text, len) = (field.is_text(direction), constant_len(bytes));
            quote!(if #is_text { __layout::Some(#len) } else { __layout::None })
        }
        _ => quote!(__layout::None),
    }
}

/// The `usize` of a `bytes` that [is constant](is_constant).
pub fn constant_len(bytes: &TokenStream) -> TokenStream {
    match is_bare_literal(bytes) {
        true => bytes.clone(),
        false => quote!(__wire::Constant(#bytes).get() as __layout::usize),
    }
}

/// Whether `tokens` are literals and constants, with operators between them.
pub fn is_constant(tokens: &TokenStream, record: &Record<'_>) -> bool {
    fn calls(tokens: TokenStream) -> bool {
        let mut follows_operator = true;
        tokens.into_iter().any(|token| {
            let found = match &token {
                TokenTree::Group(group) => {
                    !follows_operator
                        || group.delimiter() == Delimiter::Brace
                        || calls(group.stream())
                }
                TokenTree::Punct(punct) => matches!(punct.as_char(), '.' | '!' | '?'),
                _ => false,
            };
            follows_operator = matches!(&token, TokenTree::Punct(punct) if punct.as_char() != '>');
            found
        })
    }

    let is_variable = |name: &Ident| {
        record.bodies.iter().any(|body| body.field(name).is_some()) || record.arg(name).is_some()
    };
    !calls(tokens.clone()) && !names_used(tokens).iter().any(is_variable)
}

/// The constant that holds the magic of a field, or else of the record, in each byte order.
pub fn magic_const(field: Option<&Field<'_>>) -> Ident {
    field.map_or_else(|| format_ident!("__MAGIC"), |field| format_ident!("__MAGIC_{}", field.id))
}

impl Scope<'_> {
    /// The bytes of the magic of a field, or else of the record.
    pub fn magic(self, field: Option<&Field<'_>>) -> TokenStream {
        let (both, order) = (magic_const(field), self.order(field));
        quote!(__wire::magic(#both, #order))
    }
}

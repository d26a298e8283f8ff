//! What the two directions share: the steps of a record, its size and its bounds.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::Direction;
use super::expression;
use super::gates::{integer_type, value_type};
use super::model::{Body, Field, Form, Length, Order, Record};
use crate::common::tokens::{at, call_at, ends, mentions};
use crate::common::{Header, Number};

/// One thing that is read or written.
pub enum Step<'a> {
    Magic,
    Pad(&'a Field<'a>, &'a Number),
    Align(&'a Field<'a>, &'a Number),
    Field(usize, &'a Field<'a>),
}

/// The steps of `body`. Those of an enum's magic and tag come before them.
pub fn steps<'a>(record: &'a Record<'a>, body: &'a Body<'a>) -> Vec<Step<'a>> {
    let mut steps = Vec::from_iter(
        record.magic.as_ref().filter(|_| body.variant.is_none()).map(|_| Step::Magic),
    );
    for (index, field) in body.fields.iter().enumerate().skip(body.tag_fields()) {
        steps.extend(field.pad.as_ref().map(|pad| Step::Pad(field, pad)));
        steps.extend(field.align.as_ref().map(|align| Step::Align(field, align)));
        steps.push(Step::Field(index, field));
    }
    steps
}

impl Step<'_> {
    /// The name that the step's errors bear.
    pub fn name(&self) -> &str {
        match self {
            Self::Magic => "",
            Self::Pad(field, _) | Self::Align(field, _) | Self::Field(_, field) => &field.name,
        }
    }

    /// Whether the step can go through a run.
    pub fn joins_run(&self) -> bool {
        match self {
            Self::Magic | Self::Pad(..) => true,
            Self::Align(..) => false,
            Self::Field(_, field) => field.is_plain(),
        }
    }

    /// The step's size, as an `Option<usize>`.
    fn size(&self, record: &Record<'_>, direction: Direction) -> TokenStream {
        match self {
            Self::Magic => quote!(__layout::Some(__MAGIC[0].len())),
            Self::Pad(_, pad) => quote!(__layout::Some(#pad)),
            Self::Field(_, field) if field.is_plain() => {
                direction.fact(value_type(record, field), quote!(SIZE))
            }
            Self::Align(..) | Self::Field(..) => quote!(__layout::None),
        }
    }
}

impl Direction {
    pub fn value_trait(self, span: Span) -> TokenStream {
        match self {
            Self::Encode => quote_spanned!(span=> __wire::Encode),
            Self::Decode => quote_spanned!(span=> __wire::Decode<'__de>),
        }
    }

    pub fn list_trait(self, span: Span) -> TokenStream {
        match self {
            Self::Encode => quote_spanned!(span=> __wire::EncodeSequence),
            Self::Decode => quote_spanned!(span=> __wire::DecodeSequence<'__de>),
        }
    }

    pub fn fact(self, ty: impl ToTokens, name: TokenStream) -> TokenStream {
        let bound = self.value_trait(at(ends(&ty).0));
        quote!(<#ty as #bound>::#name)
    }
}

/// The `Endian` of a field, or with `None` of the record. `__order` is the inherited one.
pub fn order(
    record: &Record<'_>,
    field: Option<(&Field<'_>, &Body<'_>)>,
    direction: Direction,
) -> TokenStream {
    match (field.and_then(|(field, _)| field.order.as_ref()).or(record.order.as_ref()), field) {
        (Some(Order::Big), _) => quote!(__layout::Endian::Big),
        (Some(Order::Little), _) => quote!(__layout::Endian::Little),
        (Some(Order::Inherit), _) => quote!(__order),
        (Some(Order::Computed(order)), Some((_, body))) => {
            expression::call("endian", order, body, direction)
        }
        _ => quote!(__wire::NO_ORDER),
    }
}

/// The attribute for the record's functions and closures. One that may be all of a fixed size has to
/// be inlined, or its length is no constant to the bounds checks in it. It looks too large until then.
pub fn inline(record: &Record<'_>) -> TokenStream {
    let is_one_run = record.tag.is_none() && record.fields().into_iter().all(Field::is_plain);
    if is_one_run {
        quote!(#[cfg_attr(not(debug_assertions), inline(always))])
    } else {
        quote!(#[inline])
    }
}

/// The magic's bytes, in the record's order.
pub fn magic(record: &Record<'_>, direction: Direction) -> TokenStream {
    let order = order(record, None, direction);
    quote!(__MAGIC[(#order == __layout::Endian::Big) as __layout::usize])
}

/// Expands `steps`, in runs where they allow it. `emit` is given each, and an expression for its position.
pub fn expand(
    record: &Record<'_>,
    steps: &[Step<'_>],
    direction: Direction,
    emit: impl Fn(&Step<'_>, &TokenStream) -> TokenStream,
) -> TokenStream {
    let position = match direction {
        Direction::Encode => quote!(__wire::write_position(__writer)),
        Direction::Decode => quote!(__wire::read_position(__decoder)),
    };
    let stretch = |stretch: &[Step<'_>]| match stretch {
        [alone] if !alone.joins_run() => emit(alone, &position),
        _ => run(record, stretch, direction, |step| emit(step, &quote!(__run.position()))),
    };
    steps.chunk_by(|a, b| a.joins_run() && b.joins_run()).map(stretch).collect()
}

/// Statements that keep `__run` on the right run through `steps`.
fn run(
    record: &Record<'_>,
    steps: &[Step<'_>],
    direction: Direction,
    emit: impl Fn(&Step<'_>) -> TokenStream,
) -> TokenStream {
    let sizes = steps.iter().map(|step| step.size(record, direction));
    let mut code = quote!(let __runs = const { __wire::runs([#(#sizes),*]) };);
    for (index, step) in steps.iter().enumerate() {
        let name = step.name();
        let start = match direction {
            Direction::Encode => quote!(__wire::WriteRun::start(__writer, __len, #name)?),
            Direction::Decode => quote!(__wire::ReadRun::start(__decoder, __len, #name)?),
        };
        code.extend(match index {
            0 => quote!(let __len = __runs[0].unwrap_or(0); let mut __run = #start;),
            _ => quote!(if let __layout::Some(__len) = __runs[#index] { __run = #start; }),
        });
        code.extend(emit(step));
    }
    code
}

/// Statements that test a field's `check`s.
pub fn checks(field: &Field<'_>, body: &Body<'_>, direction: Direction) -> TokenStream {
    let check = |tokens: &TokenStream| {
        let (holds, text) = (expression::argument(tokens, body, direction), tokens.to_string());
        let check = call_at(tokens, "__wire", "check", quote!(#holds, #text));
        quote!(#check?;)
    };
    field.checks.iter().map(check).collect()
}

/// The constant that holds the tag of variant `index`.
pub fn tag_const(index: usize) -> Ident {
    format_ident!("__TAG_{index}")
}

/// The variants that have a tag of their own.
pub fn tagged<'a>(record: &'a Record<'a>) -> impl Iterator<Item = (usize, &'a Body<'a>)> {
    record
        .bodies
        .iter()
        .enumerate()
        .filter(|(_, body)| body.variant.is_some() && body.tag_fields() == 0)
}

/// The associated constants of the trait.
pub fn facts(record: &Record<'_>, direction: Direction) -> TokenStream {
    let sizes = record.bodies.iter().map(|body| {
        let magic = record
            .magic
            .as_ref()
            .filter(|_| body.variant.is_some())
            .map(|_| Step::Magic.size(record, direction));
        let tag = record.tag.as_ref().map(|tag| {
            if tag.varint {
                quote!(__layout::None)
            } else {
                direction.fact(integer_type(record, tag), quote!(SIZE))
            }
        });
        let head = magic.into_iter().chain(tag);
        let steps = steps(record, body).into_iter().map(|step| match step {
            Step::Align(_, align) => quote!(__wire::Step::Align(#align)),
            step => {
                let size = step.size(record, direction);
                quote!(__wire::Step::Bytes(#size))
            }
        });
        quote!(__wire::size_of_steps(&[#(__wire::Step::Bytes(#head),)* #(#steps),*]))
    });
    let inherits = matches!(record.order, Some(Order::Inherit));
    let takes_rest = record.bodies.iter().map(|body| {
        match body.fields[body.tag_fields()..].iter().rfind(|field| !field.is_marker()) {
            Some(field) if field.is_plain() => {
                direction.fact(value_type(record, field), quote!(TAKES_REST))
            }
            Some(Field { form: Form::List(Length::Rest(_)), when: None, .. }) => quote!(true),
            _ => quote!(false),
        }
    });
    quote! {
        const SIZE: __layout::Option<__layout::usize> = __wire::size_of_variants(&[#(#sizes),*]);
        const INHERITS_ORDER: __layout::bool = #inherits;
        const TAKES_REST: __layout::bool = #(#takes_rest)&*;
    }
}

/// The record's own header, with a bound on each field that depends on a type parameter.
pub fn header(record: &Record<'_>, direction: Direction) -> Header {
    let (generics, span) = (&record.input.generics, Span::call_site());
    let params: Vec<_> = generics.type_params().map(|param| &param.ident).collect();
    let mut header = Header::of(record.input);
    for field in record.fields() {
        let ty = value_type(record, field);
        let used = params
            .iter()
            .filter(|&&param| mentions(ty.clone(), &|ident| ident == param || ident == "Self"));
        let used: Vec<_> = used.collect();
        let (value, list) = (direction.value_trait(span), direction.list_trait(span));
        header.bounds.extend(match field.form {
            _ if used.is_empty() => continue,
            Form::With(_) => continue,
            // A bound on a field that holds the record itself would send rustc round in a circle.
            _ if mentions(field.written.to_token_stream(), &|ident| {
                *ident == record.input.ident || ident == "Self"
            }) =>
            {
                quote!(#(#used: #value,)*)
            }
            Form::Plain => quote!(#ty: #value,),
            Form::Varint => quote!(#ty: __layout::Leb128,),
            Form::List(_) => quote!(#ty: #list,),
        });
    }
    header
}

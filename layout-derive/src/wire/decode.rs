//! Expands `Decode`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::Direction::Decode;
use super::expression::{self, local};
use super::gates;
use super::model::{Body, Field, Form, Integer, Length, Record};
use super::plan::{self, Step};
use crate::common::Header;
use crate::common::tokens::{at, ends};

pub fn expand(record: &Record<'_>) -> TokenStream {
    let Header { params, ty, bounds } = plan::header(record, Decode);
    let lifetimes = record.input.generics.lifetimes().map(|param| &param.lifetime);
    let (facts, rules) = (plan::facts(record, Decode), super::rules::late(record, Decode));
    let body = match &record.tag {
        Some(tag) => variants(record, tag),
        None => record.bodies.iter().map(|body| fields(record, body)).collect(),
    };
    let inline = plan::inline(record);
    quote! {
        #[automatically_derived]
        impl<'__de: #(#lifetimes)+*, #params> __wire::Decode<'__de> for #ty where #bounds {
            #facts

            #inline
            fn decode_from(
                __decoder: &mut __wire::Decoder<'__de, '_, impl __layout::Reader>,
                __order: __layout::Endian,
            ) -> __layout::Result<Self, __wire::Error> {
                #rules
                __wire::record(__decoder, <Self as __wire::Decode<'__de>>::SIZE, #inline |__decoder| {
                    let __start = __wire::read_position(__decoder);
                    #body
                })
            }
        }
    }
}

fn variants(record: &Record<'_>, tag: &Integer) -> TokenStream {
    let magic = record.magic.as_ref().map(|_| steps(record, &record.bodies[0], &[Step::Magic]));
    let read_tag = integer(record, tag, &plan::order(record, None, Decode));
    let arm = |body: &Body<'_>| {
        let name =
            body.variant.map(|variant| syn::ext::IdentExt::unraw(&variant.ident).to_string());
        let fields = fields(record, body);
        quote!(__wire::in_field(#name, __at, || { #fields }))
    };
    let (tags, arms): (Vec<_>, Vec<_>) =
        plan::tagged(record).map(|(index, body)| (plan::tag_const(index), arm(body))).unzip();
    let other = record.bodies.iter().find(|body| body.tag_fields() > 0).map(arm);
    let other = other.unwrap_or_else(|| {
        quote!(__wire::locate(
            __layout::Err(__wire::unknown_tag(__tag as __layout::i128)),
            "",
            __at
        ))
    });
    quote! {
        #magic
        let __at = __wire::read_position(__decoder);
        let __tag = __wire::locate(#read_tag, "", __at)?;
        match __tag {
            #(#tags => #arms,)*
            _ => #other,
        }
    }
}

/// Reads the fields of a struct or a variant, and builds it.
fn fields(record: &Record<'_>, body: &Body<'_>) -> TokenStream {
    let tag = body.fields[..body.tag_fields()].iter().map(|field| {
        let (local, ty, checks) = (local(0), &field.ty, plan::checks(field, body, Decode));
        let tag = quote_spanned!(at(ends(field.written).0)=> __tag);
        quote!(let #local: #ty = #tag; #checks)
    });
    let steps = steps(record, body, &plan::steps(record, body));
    let variant = body.variant.map(|variant| &variant.ident).into_iter();
    let path = quote!(Self #(::#variant)*);
    // A field that an expression uses is not dead, and a pattern is how rustc learns that.
    let used = body
        .fields
        .iter()
        .filter(|field| !record.is_unaligned() && expression::is_used(field, body))
        .map(|field| &field.member);
    let (members, locals) =
        (body.fields.iter().map(|field| &field.member), (0..body.fields.len()).map(local));
    quote! {
        #(#tag)*
        #steps
        let __value = #path { #(#members: #locals),* };
        #(if let #path { #used: __used, .. } = &__value {})*
        __layout::Ok(__value)
    }
}

fn steps(record: &Record<'_>, body: &Body<'_>, steps: &[Step<'_>]) -> TokenStream {
    plan::expand(record, steps, Decode, |each, position| step(record, body, each, position))
}

fn step(
    record: &Record<'_>,
    body: &Body<'_>,
    step: &Step<'_>,
    position: &TokenStream,
) -> TokenStream {
    let (name, inline) = (step.name(), plan::inline(record));
    let action = match *step {
        Step::Magic => {
            let magic = plan::magic(record, Decode);
            quote!(__run.magic(#magic))
        }
        Step::Pad(_, pad) => quote!(__run.pad(#pad)),
        Step::Align(_, align) => quote!(__wire::read_gap(__decoder, __start, #align)),
        Step::Field(index, field) => {
            let (local, ty, value, checks) = (
                local(index),
                &field.ty,
                value(record, body, field),
                plan::checks(field, body, Decode),
            );
            return quote! {
                let #local = __wire::in_field(#name, #position, #inline || {
                    let #local: #ty = #value;
                    #checks
                    __layout::Ok(#local)
                })?;
            };
        }
    };
    quote!(__wire::in_field(#name, #position, #inline || #action)?;)
}

fn value(record: &Record<'_>, body: &Body<'_>, field: &Field<'_>) -> TokenStream {
    let (ty, span, order) = (
        gates::value_type(record, field),
        at(ends(field.written).0),
        plan::order(record, Some((field, body)), Decode),
    );
    let value = match &field.form {
        Form::Plain if field.is_plain() => {
            return quote_spanned!(span=> __run.value::<#ty>(#order)?);
        }
        Form::Plain => quote_spanned!(span=> __decoder.decode_as::<#ty>(#order)?),
        Form::Varint => quote_spanned!(span=> __wire::read_varint::<#ty>(__decoder)?),
        Form::With(module) => {
            quote_spanned!(at(ends(module).0)=> __wire::decoder(#module::decode)(__decoder, #order)?)
        }
        Form::List(length) => {
            let count = match length {
                Length::Count(count) => Some(expression::call("count", count, body, Decode)),
                Length::Prefix(prefix) => {
                    let prefix = integer(record, prefix, &order);
                    Some(quote!(__wire::count(#prefix?)))
                }
                Length::Rest(_) => None,
            };
            let length = count.map_or_else(
                || quote!(__wire::Length::Rest),
                |count| quote!(__wire::Length::Count(#count?)),
            );
            let list = Decode.list_trait(span);
            quote!({
                let __length = #length;
                <#ty as #list>::decode_items(__decoder, __length, #order)?
            })
        }
    };
    let Some(when) = &field.when else { return value };
    let (when, ty) =
        (expression::call("condition", when, body, Decode), gates::option_type(record, field));
    let optional = quote_spanned!(span=> <#ty as __wire::Optional>);
    quote!({
        #optional::from_option(if #when { __layout::Some(#value) } else { __layout::None })
    })
}

fn integer(record: &Record<'_>, integer: &Integer, order: &TokenStream) -> TokenStream {
    let (ty, span) = (gates::integer_type(record, integer), at(ends(&integer.ty).0));
    if integer.varint {
        quote_spanned!(span=> __wire::read_varint::<#ty>(__decoder))
    } else {
        quote_spanned!(span=> __decoder.decode_as::<#ty>(#order))
    }
}

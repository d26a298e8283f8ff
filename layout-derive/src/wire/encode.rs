//! Expands `Encode`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::Direction::Encode;
use super::expression::{self, local};
use super::gates;
use super::model::{Body, Field, Form, Integer, Length, Record};
use super::plan::{self, Step};
use crate::common::Header;
use crate::common::tokens::{at, ends};

pub fn expand(record: &Record<'_>) -> TokenStream {
    let Header { params, ty, bounds } = plan::header(record, Encode);
    let (facts, rules) = (plan::facts(record, Encode), super::rules::late(record, Encode));
    let magic = record.magic.as_ref().filter(|_| record.tag.is_some());
    let magic = magic.map(|_| steps(record, &record.bodies[0], &[Step::Magic]));
    let arms = record.bodies.iter().enumerate().map(|(index, body)| arm(record, index, body));
    let (inline, value) =
        (plan::inline(record), if record.is_unaligned() { quote!(*self) } else { quote!(self) });
    quote! {
        #[automatically_derived]
        impl<#params> __wire::Encode for #ty where #bounds {
            #facts

            #inline
            fn encode_to(&self, __writer: &mut impl __layout::Writer, __order: __layout::Endian) -> __layout::Result<(), __wire::Error> {
                #rules
                let __start = __wire::write_position(__writer);
                #magic
                match #value { #(#arms)* }
            }
        }
    }
}

fn arm(record: &Record<'_>, index: usize, body: &Body<'_>) -> TokenStream {
    let (members, locals) =
        (body.fields.iter().map(|field| &field.member), (0..body.fields.len()).map(local));
    let steps = steps(record, body, &plan::steps(record, body));
    let (Some(variant), Some(tag)) = (body.variant, &record.tag) else {
        let copies = locals.clone().filter(|_| record.is_unaligned());
        return quote!(Self { #(#members: #locals),* } => { #(let #copies = &#copies;)* #steps __layout::Ok(()) });
    };
    let (variant, ty) = (&variant.ident, gates::integer_type(record, tag));
    let pick_tag = match &body.fields[..body.tag_fields()] {
        [field] => {
            let (held, checks) = (local(0), plan::checks(field, body, Encode));
            let held = quote_spanned!(at(ends(field.written).0)=> *#held);
            let taken = plan::tagged(record).map(|(index, _)| plan::tag_const(index));
            quote! {
                let __tag: #ty = #held;
                if false #(|| __tag == #taken)* {
                    return __layout::Err(__wire::reserved_tag(__tag as __layout::i128));
                }
                #checks
            }
        }
        _ => {
            let constant = plan::tag_const(index);
            quote!(let __tag = #constant;)
        }
    };
    let (name, write_tag) = (
        syn::ext::IdentExt::unraw(variant).to_string(),
        integer(record, tag, &quote!(&__tag), &plan::order(record, None, Encode)),
    );
    quote! {
        Self::#variant { #(#members: #locals),* } => __wire::in_field(#name, __wire::write_position(__writer), || {
            #pick_tag
            #write_tag
            #steps
            __layout::Ok(())
        }),
    }
}

fn steps(record: &Record<'_>, body: &Body<'_>, steps: &[Step<'_>]) -> TokenStream {
    plan::expand(record, steps, Encode, |each, position| step(record, body, each, position))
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
            let magic = plan::magic(record, Encode);
            quote!(__run.magic(#magic))
        }
        Step::Pad(_, pad) => quote!(__run.pad(#pad)),
        Step::Align(_, align) => quote!(__wire::write_gap(__writer, __start, #align)),
        Step::Field(index, field) => {
            let (checks, value) =
                (plan::checks(field, body, Encode), value(record, body, field, index));
            quote!({ #checks #value __layout::Ok(()) })
        }
    };
    quote!(__wire::in_field(#name, #position, #inline || #action)?;)
}

fn value(record: &Record<'_>, body: &Body<'_>, field: &Field<'_>, index: usize) -> TokenStream {
    let (ty, span, order) = (
        gates::value_type(record, field),
        at(ends(field.written).0),
        plan::order(record, Some((field, body)), Encode),
    );
    let local = local(index);
    let value = if field.when.is_some() { quote!(__value) } else { quote!(#local) };
    let write = match &field.form {
        Form::Plain if field.is_plain() => {
            quote_spanned!(span=> __run.value::<#ty>(#value, #order)?;)
        }
        Form::Plain => quote_spanned!(span=> __wire::encode_one::<#ty>(__writer, #value, #order)?;),
        Form::Varint => quote_spanned!(span=> __wire::write_varint::<#ty>(__writer, #value)?;),
        Form::With(module) => {
            quote_spanned!(at(ends(module).0)=> __wire::encoder(#module::encode)(#value, __writer, #order)?;)
        }
        Form::List(length) => {
            let list = Encode.list_trait(span);
            let length = match length {
                Length::Count(count) => {
                    let count = expression::call("count", count, body, Encode);
                    quote!(__wire::expect_count(#count?, __items.len())?;)
                }
                Length::Prefix(prefix) => {
                    let ty = gates::integer_type(record, prefix);
                    integer(record, prefix, &quote!(&__wire::prefix::<#ty>(__items.len())?), &order)
                }
                Length::Rest(_) => TokenStream::new(),
            };
            quote! {
                let __items = <#ty as #list>::items(#value);
                #length
                <#ty as #list>::encode_items(#value, __writer, #order)?;
            }
        }
    };
    let Some(when) = &field.when else { return write };
    let (when, ty) =
        (expression::call("condition", when, body, Encode), gates::option_type(record, field));
    let present = quote_spanned!(span=> __wire::when::<#ty>(#local, #when)?);
    quote!(if let __layout::Some(__value) = #present { #write })
}

fn integer(
    record: &Record<'_>,
    integer: &Integer,
    value: &TokenStream,
    order: &TokenStream,
) -> TokenStream {
    let (ty, span) = (gates::integer_type(record, integer), at(ends(&integer.ty).0));
    if integer.varint {
        quote_spanned!(span=> __wire::write_varint::<#ty>(__writer, #value)?;)
    } else {
        quote_spanned!(span=> __wire::encode_one::<#ty>(__writer, #value, #order)?;)
    }
}

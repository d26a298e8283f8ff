//! Expands `Encode`.

pub mod calc;
mod field;
mod form;
mod views;

use proc_macro2::TokenStream;
use quote::quote;

use super::Direction::Encode;
use super::expression::{Scope, local};
use super::impls::{Impl, inline};
use super::members::Viewer;
use super::model::{Field, Integer, Known, Record, Source, Tag};
use super::steps::{Numbered, Step, Steps};
use super::sums::Sums;
use super::{rules, tags};
use crate::common::Header;
use crate::common::tokens::mentions;
pub use form::read_back;

pub fn expand(record: &Record<'_>) -> TokenStream {
    let (steps, sums, inner) =
        (Steps::of(record), Sums::of(record, Encode), Impl::inner(record, Encode));
    let scope = |body| Scope { record, body, direction: Encode };
    let head = statements(scope(&record.bodies[0]), 0, &steps.head, &sums);
    let arms = record.bodies.iter().zip(&steps.bodies).enumerate().map(|(index, (body, steps))| {
        let ((pattern, copies), statements) =
            (take_apart(scope(body)), statements(scope(body), index, steps, &sums));
        quote!(#pattern => { #copies #statements })
    });
    let value = if record.is_unaligned() { quote!(*self) } else { quote!(self) };
    let code = quote!(#head match #value { #(#arms)* } __layout::Ok(()));
    let is_viewing = mentions(code.clone(), &|word| word == "__is_viewing")
        .then(|| quote!(let __is_viewing = __wire::is_viewing(__writer);));
    // A sum that is written as text has a length that depends on its value.
    let varies = |field: &Field<'_>| {
        matches!(field.source, Source::Checksum { .. })
            && !(field.is_plain() && field.known == Known::Simple)
    };
    let summed = if record.fields().any(varies) {
        quote!(write_summed)
    } else {
        quote!(write_summed_to_size)
    };
    let code = sums.around(summed, code);
    let (rules, args, places, inline) = (
        rules::late(record, Encode),
        inner.unpack_args(),
        steps.places(&inner.steps()),
        inline(record),
    );
    let write = if may_end_open(record) { quote!(write_record) } else { quote!(write_closed) };
    let read_back = may_end_open(record).then(read_back).into_iter();
    let code = quote! {
        #rules
        #args
        #is_viewing
        __wire::#write(__writer, #places, #(#read_back,)* #inline |__writer, __record| { #code })
    };
    let mut impls = inner.expand(Some(steps.table(record, Encode)), methods(record, &inner, code));
    if let Some(tag) = &record.tag {
        let (outer, name) = (
            Impl::outer(record, Encode),
            if may_end_open(record) { quote!(__encode_with) } else { quote!(encode_with) },
        );
        let (encode, args) = (Impl::inner_in_stream(record, Encode).item(name), outer.passed_on());
        impls.extend(outer.expand(
            None,
            methods(record, &outer, quote!(#encode(self, __writer, __order, #args))),
        ));
        impls.extend(has_tag(record, tag));
    } else {
        impls.extend(views::expand(scope(&record.bodies[0]), &steps.bodies[0], &sums));
    }
    impls
}

/// A pattern that binds the local of each field, and statements that make references of those that
/// had to be copied.
fn take_apart(Scope { record, body, .. }: Scope<'_>) -> (TokenStream, TokenStream) {
    let variant = body.variant.map(|variant| &variant.ident).into_iter();
    let (members, locals) =
        (body.fields.iter().map(|field| &field.member), body.fields.iter().map(local));
    let copies = locals.clone().filter(|_| record.is_unaligned());
    (quote!(Self #(::#variant)* { #(#members: #locals),* }), quote!(#(let #copies = &#copies;)*))
}

fn may_end_open(record: &Record<'_>) -> bool {
    record.fields().any(Field::may_end_open)
}

/// `code` tells how the value ends, if that may be in a `rest` field. It is then in the hidden method.
fn methods(record: &Record<'_>, of: &Impl<'_>, code: TokenStream) -> TokenStream {
    let (public, hidden, param, arg) = match &of.args {
        Some(args) => {
            (quote!(encode_with), quote!(__encode_with), quote!(__args: #args), quote!(__args))
        }
        None => (quote!(encode_to), quote!(__encode), quote!(), quote!()),
    };
    let inline = inline(record);
    let method = |name: &TokenStream, output: TokenStream, code: TokenStream| {
        quote! {
            #inline
            fn #name(&self, __writer: &mut impl __layout::Writer, __order: __layout::Endian, #param) -> __layout::Result<#output, __wire::Error> {
                #code
            }
        }
    };
    if !may_end_open(record) {
        return method(&public, quote!(()), code);
    }
    let call = of.item(hidden.clone());
    let forward = method(
        &public,
        quote!(()),
        quote!(__wire::any_ending(#call(self, __writer, __order, #arg))),
    );
    [forward, method(&hidden, quote!(__wire::Ending), code)].into_iter().collect()
}

/// What `tag_of!` calls.
fn has_tag(record: &Record<'_>, tag: &Integer) -> TokenStream {
    let (Header { params, ty, bounds }, tag) = (Header::of(record.input), tag.value_type());
    let arms = record.bodies.iter().enumerate().map(|(index, body)| {
        let variant = body.variant.map(|variant| &variant.ident);
        match body.tag_field() {
            Some(field @ Field { member, .. }) => {
                let held = tags::held(record, field, quote!(*__held));
                quote!(Self::#variant { #member: __held, .. } => #held)
            }
            None => {
                let constant = tags::constant(index);
                quote!(Self::#variant { .. } => #constant)
            }
        }
    });
    quote! {
        #[automatically_derived]
        impl<#params> __wire::HasTag for #ty where #bounds {
            type Tag = #tag;

            #[inline]
            fn tag_of(__this: &Self) -> #tag {
                match __this { #(#arms,)* }
            }
        }
    }
}

/// The statements for `steps`, which are those of body `index`.
fn statements<'a>(
    scope: Scope<'a>,
    index: usize,
    steps: &'a Numbered<'a>,
    sums: &'a Sums<'a>,
) -> TokenStream {
    let fill = |field: &Field<'_>| scope.fill(field.fill.as_ref().or(scope.body.fill.as_ref()));
    let views = |option: Option<&TokenStream>| scope.views(option, Viewer::Reader);
    let mut fields = field::Fields::new(scope, steps, sums);
    let statement = |(step, kind): &(_, Step<'a>)| match *kind {
        Step::Magic(field) => {
            let (magic, views) = (scope.magic(field), views(field.and_then(Field::computed_order)));
            quote!(__record.enter(__writer, #step); #views __wire::write_magic(__writer, #magic)?;)
        }
        // Each variant writes its own.
        Step::Tag => TokenStream::new(),
        Step::Variant(_) => {
            let tag = scope.record.tag.as_ref().map(|tag| write_tag(scope, index, tag));
            quote!(__record.enter(__writer, #step); #tag)
        }
        Step::Pad(field, ref len) => {
            let (fill, views) = (fill(field), views(field.fill.as_ref()));
            quote!(#views __record.pad(__writer, #step, #len, #fill)?;)
        }
        Step::Align(field, ref align) => {
            let (fill, views) = (fill(field), views(field.fill.as_ref()));
            quote!(#views __record.align(__writer, #step, #align, #fill)?;)
        }
        Step::AlignEnd(ref align) => {
            let fill = scope.fill(scope.body.fill.as_ref());
            quote!(__record.align(__writer, #step, #align, #fill)?;)
        }
        Step::Field(field) => fields.statements(step, field),
    };
    steps.iter().map(statement).collect()
}

fn write_tag(scope: Scope<'_>, index: usize, tag: &Integer) -> TokenStream {
    let (write, order) = (tags::function(tag, "write"), scope.order(None));
    let Some(field) = scope.body.tag_field() else {
        let constant = tags::constant(index);
        return quote!(#write(__writer, __source, #constant, #order)?;);
    };
    // The held tag has to lead back here, through the arms that reading tries first.
    let (own, sooner) = match &scope.body.tag {
        Tag::Matching(pattern) => (pattern.clone(), index),
        _ => (quote!(_), scope.record.bodies.len()),
    };
    let taken = scope.record.bodies[..sooner]
        .iter()
        .enumerate()
        .filter_map(|(index, body)| tags::pattern(index, body));
    let (local, ty, reserved, checks) =
        (local(field), tag.value_type(), tags::refusal(tag, "reserved"), scope.checks(field));
    let held = tags::held(scope.record, field, quote!(*#local));
    quote! {
        let __tag: #ty = #held;
        match __tag {
            #(#taken => return #reserved,)*
            #own => {}
            _ => return __layout::Err(__wire::foreign_tag(&__tag)),
        }
        #checks
        #write(__writer, __source, __tag, #order)?;
    }
}

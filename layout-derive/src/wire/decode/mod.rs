//! Expands `Decode`.

mod field;

use proc_macro2::TokenStream;
use quote::quote;

use super::Direction::Decode;
use super::expression::{Scope, local};
use super::impls::{Impl, inline};
use super::model::{Body, Integer, Known, Record, Tag};
use super::names::names_used;
use super::steps::{Numbered, Step, Steps};
use super::sums::Sums;
use super::{rules, tags};

pub fn expand(record: &Record<'_>) -> TokenStream {
    let (steps, sums, inner) = (Steps::of(record), Sums::of(record), Impl::inner(record, Decode));
    let scope = |body| Scope { record, body, direction: Decode };
    let head = statements(scope(&record.bodies[0]), &steps.head, &sums);
    let mut bodies = record
        .bodies
        .iter()
        .zip(&steps.bodies)
        .map(|(body, steps)| (body, value(scope(body), steps, &sums)));
    let value = match &record.tag {
        Some(tag) => choose_variant(tag, bodies.collect()),
        None => bodies.next().map(|(_, value)| value).unwrap_or_default(),
    };
    let code = sums.around(quote!(read_summed), quote!(__decoder), quote!(#head #value));
    let is_leaf = record.fields().all(|field| field.known == Known::Simple && field.at.is_none());
    let read = if is_leaf { quote!(read_leaf) } else { quote!(read_record) };
    let (rules, args, table, size, inline) = (
        rules::late(record, Decode),
        inner.unpack_args(),
        inner.steps(),
        inner.size(),
        inline(record),
    );
    let places = steps.places(&table);
    let code = quote! {
        #rules
        #args
        __wire::#read(__decoder, (#table, #places), #size, #inline |__decoder, __record| { #code })
    };
    let mut impls = inner.expand(Some(steps.table(record, Decode)), method(&inner, &inline, code));
    if record.tag.is_some() {
        let outer = Impl::outer(record, Decode);
        let (decode, args) =
            (Impl::inner_in_stream(record, Decode).item(quote!(decode_with)), outer.passed_on());
        impls.extend(
            outer.expand(None, method(&outer, &inline, quote!(#decode(__decoder, __order, #args)))),
        );
    }
    impls
}

fn method(of: &Impl<'_>, inline: &TokenStream, code: TokenStream) -> TokenStream {
    let (name, args) = match &of.args {
        Some(args) => (quote!(decode_with), Some(quote!(__args: #args))),
        None => (quote!(decode_from), None),
    };
    quote! {
        #inline
        fn #name(
            __decoder: &mut __wire::Decoder<'__de, '_, impl __layout::Reader>,
            __order: __layout::Endian,
            #args
        ) -> __layout::Result<Self, __wire::Error> {
            #code
        }
    }
}

fn choose_variant(tag: &Integer, values: Vec<(&Body<'_>, TokenStream)>) -> TokenStream {
    let other = values.iter().find(|(body, _)| matches!(body.tag, Tag::Other(_)));
    let other = other.map_or_else(|| tags::refusal(tag, "unknown"), |(_, value)| value.clone());
    let arms = values.iter().enumerate().filter_map(|(index, (body, value))| {
        tags::pattern(index, body).map(|pattern| quote!(#pattern => { #value }))
    });
    quote!(match __tag { #(#arms)* _ => { #other } })
}

/// Reads the fields of a struct or a variant, and builds it.
fn value(scope: Scope<'_>, steps: &Numbered<'_>, sums: &Sums<'_>) -> TokenStream {
    let (Scope { record, body, .. }, statements) = (scope, statements(scope, steps, sums));
    let variant = body.variant.map(|variant| &variant.ident).into_iter();
    let path = quote!(Self #(::#variant)*);
    let (members, locals) =
        (body.fields.iter().map(|field| &field.member), body.fields.iter().map(local));
    let value = quote!(#path { #(#members: #locals),* });
    // A field that an expression uses is not dead, and a pattern is how rustc learns that.
    let expressions = body.fields.iter().flat_map(|field| field.expressions().chain(&field.checks));
    let named = Vec::from_iter(
        expressions.flat_map(names_used).filter_map(|name| Some(body.field(&name)?.id)),
    );
    let used = body
        .fields
        .iter()
        .filter(|field| named.contains(&field.id) || sums.finish(field).is_some());
    let used = Vec::from_iter(used.map(|field| &field.member));
    if used.is_empty() || record.is_unaligned() {
        return quote!(#statements __layout::Ok(#value));
    }
    quote! {
        #statements
        let __value = #value;
        #(if let #path { #used: __used, .. } = &__value {})*
        __layout::Ok(__value)
    }
}

fn statements(scope: Scope<'_>, steps: &Numbered<'_>, sums: &Sums<'_>) -> TokenStream {
    let statement = |(step, kind): &(_, Step<'_>)| match *kind {
        Step::Magic(field) => {
            let magic = scope.magic(field);
            quote!(__record.enter(__decoder, #step); __wire::read_magic(__decoder, #magic)?;)
        }
        Step::Tag => {
            let (ty, read) = scope
                .record
                .tag
                .as_ref()
                .map(|tag| (tag.value_type(), tags::function(tag, "read")))
                .unzip();
            let order = scope.order(None);
            quote!(__record.enter(__decoder, #step); let __tag: #ty = #read(__decoder, __source, #order)?;)
        }
        Step::Variant(_) => {
            let held = scope.body.tag_field().map(|field| {
                let (local, ty, tag, checks) = (
                    local(field),
                    &field.ty,
                    tags::held(scope.record, field, quote!(__tag)),
                    scope.checks(field),
                );
                quote!(let #local: #ty = #tag; #checks)
            });
            quote!(__record.variant(#step); #held)
        }
        Step::Pad(_, ref len) => quote!(__record.pad(__decoder, #step, #len)?;),
        Step::Align(_, ref align) => quote!(__record.align(__decoder, #step, #align)?;),
        Step::AlignEnd(ref align) => quote!(__record.align_end(__decoder, #step, #align)?;),
        Step::Field(field) => field::statements(scope, step, field, sums),
    };
    steps.iter().map(statement).collect()
}

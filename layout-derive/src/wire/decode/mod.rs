//! Expands `Decode`.

mod field;

use proc_macro2::TokenStream;
use quote::quote;

use super::Direction::Decode;
use super::expression::{Scope, local};
use super::impls::{Impl, inline};
use super::model::{Body, Field, Integer, Record, Tag};
use super::names::names_used;
use super::steps::{Numbered, Step, Steps};
use super::sums::Sums;
use super::{rules, tags};

pub fn expand(record: &Record<'_>) -> TokenStream {
    let (steps, sums, inner) =
        (Steps::of(record), Sums::of(record, Decode), Impl::inner(record, Decode));
    let scope = |body| Scope { record, body, direction: Decode };
    let head = statements(scope(&record.bodies[0]), &steps.head, &sums);
    let mut bodies = record
        .bodies
        .iter()
        .zip(&steps.bodies)
        .map(|(body, steps)| (body, value(scope(body), steps, &sums)));
    let value = match &record.tag {
        Some(tag) => choose_variant(tag, bodies.collect(), &inline(record)),
        None => bodies.next().map(|(_, value)| value).unwrap_or_default(),
    };
    let code = sums.around(quote!(read_summed), quote!(#head #value));
    let read = if record.is_leaf() { quote!(read_leaf) } else { quote!(read_record::<Self, _, _>) };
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
    let methods = methods(record, &inner, code);
    let mut impls = inner.expand(Some(steps.table(record, Decode)), methods);
    if record.tag.is_some() {
        impls.extend(outer_impl(record));
    }
    impls
}

/// Whether the body is generic over where its parts are kept.
fn may_be_large(record: &Record<'_>) -> bool {
    record.fields().any(Field::is_kept)
}

/// The impl of an enum that reads its own tag.
fn outer_impl(record: &Record<'_>) -> TokenStream {
    let outer = Impl::outer(record, Decode);
    let name = if may_be_large(record) {
        quote!(__decode_with_kept::<__Keep>)
    } else {
        quote!(decode_with)
    };
    let (decode, args) = (Impl::inner_in_stream(record, Decode).item(name), outer.passed_on());
    outer.expand(None, methods(record, &outer, quote!(#decode(__decoder, __order, #args))))
}

fn methods(record: &Record<'_>, of: &Impl<'_>, code: TokenStream) -> TokenStream {
    let (name, kept, param, args) = match &of.args {
        Some(ty) => {
            (quote!(decode_with), quote!(__decode_with_kept), quote!(__args: #ty), quote!(__args))
        }
        None => (quote!(decode_from), quote!(__decode_kept), quote!(), quote!()),
    };
    let inline = inline(record);
    let method = |name: TokenStream, output: TokenStream, code: TokenStream| {
        quote! {
            #inline
            fn #name(
                __decoder: &mut __wire::Decoder<'__de, '_, impl __layout::Reader>,
                __order: __layout::Endian,
                #param
            ) -> __layout::Result<#output, __wire::Error> {
                #code
            }
        }
    };
    if !may_be_large(record) {
        return method(name, quote!(Self), code);
    }
    let (body, call) = (
        method(quote!(#kept<__Keep: __wire::Keep>), quote!(__Keep::Kept<Self>), code),
        of.item(kept),
    );
    let entry =
        method(name, quote!(Self), quote!(#call::<__wire::OnStack>(__decoder, __order, #args)));
    quote!(#entry #body)
}

fn choose_variant(
    tag: &Integer,
    values: Vec<(&Body<'_>, TokenStream)>,
    inline: &TokenStream,
) -> TokenStream {
    let arm = |body: &Body<'_>, value: &TokenStream| match body.fields.len() {
        0 => quote!({ #value }),
        _ => quote!(__wire::read_variant(#inline || { #value })),
    };
    let other = values.iter().find(|(body, _)| matches!(body.tag, Tag::Other(_)));
    let other =
        other.map_or_else(|| tags::refusal(tag, "unknown"), |(body, value)| arm(body, value));
    let arms = values.iter().enumerate().filter_map(|(index, (body, value))| {
        let (pattern, arm) = (tags::pattern(index, body)?, arm(body, value));
        Some(quote!(#pattern => #arm,))
    });
    quote!(match __tag { #(#arms)* _ => { #other } })
}

/// Reads the fields of a struct or a variant, and builds it.
fn value(scope: Scope<'_>, steps: &Numbered<'_>, sums: &Sums<'_>) -> TokenStream {
    let (Scope { record, body, .. }, statements) = (scope, statements(scope, steps, sums));
    let variant = body.variant.map(|variant| &variant.ident).into_iter();
    let path = quote!(Self #(::#variant)*);
    let members = body.fields.iter().map(|field| &field.member);
    let locals = body.fields.iter().map(|field| match (local(field), field.is_kept()) {
        (local, true) => quote!(__Keep::take(#local)),
        (local, false) => quote!(#local),
    });
    let mut value = quote!(#path { #(#members: #locals),* });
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
    if !used.is_empty() && !record.is_unaligned() {
        // In code that never runs, since naming the value would copy it.
        value = quote!({ let _ = |__value: &Self| { #(if let #path { #used: __used, .. } = __value {})* }; #value });
    }
    if may_be_large(record) {
        value = quote!(__Keep::make(|| #value));
    }
    quote!(#statements __layout::Ok(#value))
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
                let kept = field.is_kept().then(|| quote!(let #local = __Keep::make(|| #local);));
                quote!(let #local: #ty = #tag; #kept #checks)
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

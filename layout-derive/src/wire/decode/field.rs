//! Reads one field. From the outside in, its options are `when`, `at`, `magic`, `checksum`, a frame and a form.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

use crate::common::tokens::{at, ends};
use crate::wire::Direction::Decode;
use crate::wire::expression::{Scope, local};
use crate::wire::model::{Field, Form, Frame, Length, Order, Prefix, Source};
use crate::wire::sums::Sums;

pub fn statements(
    scope: Scope<'_>,
    step: &Literal,
    field: &Field<'_>,
    sums: &Sums<'_>,
) -> TokenStream {
    let (local, ty, checks, starts) =
        (local(field), &field.ty, scope.checks(field), sums.starts(Some(field)));
    let ty = if field.is_kept() { quote!(__Keep::Kept<#ty>) } else { quote!(#ty) };
    let may_fail_sooner = matches!(field.order, Some(Order::Computed(_)));
    let is_summed = matches!(field.source, Source::Checksum { .. });
    if field.is_plain() && !may_fail_sooner && !is_summed && !field.is_kept() {
        let order = scope.order(Some(field));
        let value = field.probed(quote!(__record.field(__decoder, #step, #order)?), Decode);
        return quote!(#starts let #local: #ty = #value; #checks);
    }
    let mut value = framed(scope, field);
    if let Some(sum) = sums.finish(field) {
        value = quote_spanned!(field.type_span()=> { let __sum = #sum; __wire::verify(#value, __sum)? });
    }
    if field.magic.is_some() && field.is_conditional() {
        let magic = scope.magic(Some(field));
        value = quote!({ __wire::read_magic(__decoder, #magic)?; #value });
    }
    if let Some((_, offset)) = &field.at {
        let offset = scope.call("offset", offset);
        value = quote!(__wire::read_at(__decoder, #offset?, |__decoder| { let __value = #value; __layout::Ok(__value) })?);
    }
    if let Some(when) = &field.when {
        let (when, optional) = (scope.call("condition", when), field.optional());
        value = quote!(if #when { __layout::Some(#value) } else { __layout::None });
        value = match field.is_kept() {
            true => quote!(__Keep::optional(#value, #optional::from_option)),
            false => quote!(#optional::from_option(#value)),
        };
    }
    quote!(__record.enter(__decoder, #step); #starts let #local: #ty = #value; #checks)
}

fn framed(scope: Scope<'_>, field: &Field<'_>) -> TokenStream {
    let value = if field.is_kept() { kept(scope, field) } else { whole(scope, field) };
    let len = match &field.frame {
        None => return value,
        Some(Frame::Bytes(bytes)) => scope.call("count", bytes),
        Some(Frame::Prefix(prefix)) => read_prefix(scope, field, prefix),
    };
    quote!({
        let __len = #len?;
        __wire::read_part(__decoder, __len, |__decoder| { let __value = #value; __layout::Ok(__value) })?
    })
}

fn whole(scope: Scope<'_>, field: &Field<'_>) -> TokenStream {
    field.probed(form(scope, field), Decode)
}

/// Reads a value that may be large: in parts, where its type reads it.
fn kept(scope: Scope<'_>, field: &Field<'_>) -> TokenStream {
    let (span, order, probe) = (field.type_span(), scope.order(Some(field)), field.probe());
    let ty = field.value_type();
    match field.form {
        Form::Plain if field.passes() => {
            let how = scope.how(field);
            quote_spanned!(span=> __Keep::item::<#ty>(#how, __decoder, #order)?)
        }
        Form::Plain if field.frame.is_none() => {
            quote_spanned!(span=> #probe::kept::<__Keep>(__decoder, #order)?)
        }
        Form::Plain if field.fill_if_text().is_none() => {
            quote_spanned!(span=> #probe::kept_bounded::<__Keep>(__decoder, #order)?)
        }
        // A debug build would copy the value several times for a `?` within the closure.
        Form::With(ref module) if !field.passes() => {
            let result = with(scope, field, module);
            quote!(__Keep::whole::<_, #ty>(__decoder, |__decoder| #result)?)
        }
        _ => {
            let value = whole(scope, field);
            quote!(__Keep::whole(__decoder, |__decoder| { let __value: #ty = #value; __layout::Ok(__value) })?)
        }
    }
}

fn read_prefix(scope: Scope<'_>, field: &Field<'_>, prefix: &Prefix) -> TokenStream {
    let (ty, plus, order) =
        (prefix.integer.stored_type(), scope.plus(prefix), scope.order(Some(field)));
    quote!(__wire::read_prefix::<#ty>(__decoder, #plus, #order))
}

fn form(scope: Scope<'_>, field: &Field<'_>) -> TokenStream {
    let (span, order) = (field.type_span(), scope.order(Some(field)));
    match &field.form {
        Form::Plain if field.passes() => {
            let how = scope.how(field);
            quote_spanned!(span=> __wire::Reads::read(#how, __decoder, #order)?)
        }
        Form::Plain if field.fill_if_text().is_some() => {
            let fill = scope.fill(field.fill_if_text());
            quote_spanned!(span=> __wire::DecodeBounded::decode_filled(__decoder, #order, #fill)?)
        }
        Form::Plain if field.frame.is_some() => {
            quote_spanned!(span=> __wire::DecodeBounded::decode_bounded(__decoder, #order)?)
        }
        Form::Plain => quote_spanned!(span=> __wire::read_value(__decoder, #order)?),
        Form::Varint => quote_spanned!(span=> __wire::read_varint(__decoder)?),
        Form::Skip => quote_spanned!(span=> __wire::skipped()),
        Form::With(module) => {
            let result = with(scope, field, module);
            quote_spanned!(at(ends(module).0)=> #result?)
        }
        Form::List(length) => list(scope, field, length, &order),
    }
}

/// The `Result` of a module's `decode`.
fn with(scope: Scope<'_>, field: &Field<'_>, module: &syn::Path) -> TokenStream {
    let (span, order) = (at(ends(module).0), scope.order(Some(field)));
    if field.passes() {
        let args = scope.args(field);
        quote_spanned!(span=> #module::decode(__decoder, #order, #args))
    } else {
        quote_spanned!(span=> __wire::decoder(#module::decode)(__decoder, #order))
    }
}

fn list(scope: Scope<'_>, field: &Field<'_>, length: &Length, order: &TokenStream) -> TokenStream {
    let (span, how) = (field.type_span(), scope.how(field));
    let count = match length {
        Length::Count(count) => Some(scope.call("count", count)),
        Length::Prefix(prefix) => Some(read_prefix(scope, field, prefix)),
        Length::Rest(_) => None,
        Length::Until(terminator) => {
            let (terminator, fills_part) = (scope.argument(terminator), field.frame.is_some());
            return quote_spanned!(span=> __wire::read_until(__decoder, #terminator, #fills_part, #order, #how)?);
        }
        Length::Last(is_last) => {
            let (ty, is_last) = (field.value_type(), scope.predicate(field, is_last));
            return quote_spanned!(span=> __wire::read_through_last::<#ty, _>(__decoder, #order, #how, #is_last)?);
        }
        Length::Padded => {
            let fill = scope.fill(field.fill.as_ref());
            return quote_spanned!(span=> __wire::read_padded(__decoder, #fill)?);
        }
    };
    let length = count.map_or_else(
        || quote!(__wire::rest(__decoder)?),
        |count| quote!(__wire::Length::Count(#count?)),
    );
    let read = if field.passes() {
        quote_spanned!(span=> __wire::read_items(__decoder, __length, #order, #how)?)
    } else {
        quote_spanned!(span=> __wire::read_list(__decoder, __length, #order)?)
    };
    quote!({ let __length = #length; #read })
}

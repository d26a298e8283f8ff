//! What a struct shows the expressions of its holders: each `calc` and `skip` field as it will be read.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Member;

use super::calc::Task;
use super::field::{Fields, calculated};
use crate::common::declaration::is_unsized;
use crate::common::tokens::at;
use crate::common::{Header, is_generic};
use crate::wire::Direction::Encode;
use crate::wire::expression::{Scope, local};
use crate::wire::impls::{Impl, header};
use crate::wire::members::key;
use crate::wire::model::{Field, Form, Known};
use crate::wire::names::names_used;
use crate::wire::steps::Numbered;
use crate::wire::sums::Sums;

/// One way to see a field.
struct Sight {
    /// The runtime's `ReadBack` of the expressions that it is for. `None` if it is for all.
    read_back: Option<TokenStream>,
    /// Whether it needs the record's arguments. Otherwise it takes any.
    needs_args: bool,
    header: Header,
    /// An expression of the field's type, which may use `?`.
    value: TokenStream,
}

pub fn expand<'a>(scope: Scope<'a>, steps: &'a Numbered<'a>, sums: &'a Sums<'a>) -> TokenStream {
    let (mut items, own) = (TokenStream::new(), Header::of(scope.record.input));
    for field in &scope.body.fields {
        let (mut sights, ty, local) = (Vec::new(), &field.ty, local(field));
        // A member of a `repr(packed)` record cannot be borrowed where it is, and can in a view.
        let copy = |read_back| {
            let sight =
                Sight { read_back, needs_args: false, header: own.clone(), value: quote!(*#local) };
            scope.record.is_unaligned().then_some(sight)
        };
        if let Some(task) = Task::calc(field) {
            sights.push(result(scope, field, task, Fields::new(scope, steps, sums)));
        } else if matches!(field.form, Form::Skip) {
            // A record that is only written can skip a type that has no default.
            let mut header = own.clone();
            header.bounds.extend(quote!(for<'__a> #ty: __layout::default::Default,));
            sights.push(Sight {
                read_back: Some(quote!(__wire::Read)),
                needs_args: false,
                header,
                value: quote!(__wire::skipped()),
            });
            sights.extend(copy(Some(quote!(__wire::Unread))));
        } else {
            sights.extend(copy(None));
        }
        if !sights.is_empty() && !is_unsized(field.written) {
            items.extend(view(scope, field, sights));
        }
    }
    items
}

/// The result of the `calc` of `field`.
fn result<'a>(
    scope: Scope<'a>,
    field: &Field<'_>,
    calc: Task<'a>,
    mut fields: Fields<'a>,
) -> Sight {
    let (Scope { record, body, .. }, code) = (scope, fields.work_out(calc, field));
    let expressions = Vec::from_iter(fields.done().iter().flat_map(|task| task.expressions(body)));
    let names = Vec::from_iter(expressions.iter().copied().flat_map(names_used));
    let needs_args = names.iter().any(|name| record.arg(name).is_some());
    // A generic holder may not know that the bounds of `Encode` hold, so they are left out if they can be.
    let needs_bounds = expressions.iter().any(|tokens| is_generic(tokens, record.input))
        || names
            .iter()
            .filter_map(|name| body.field(name))
            .any(|named| named.known == Known::Generic);
    let (mut header, result) = (
        if needs_bounds { header(record, Encode) } else { Header::of(record.input) },
        calculated(field),
    );
    let mut value = quote! {
        __wire::work_out(|__writer, __record| { let __order = __wire::NO_ORDER; #code __layout::Ok(#result) })?
    };
    let mut measured = fields.done().iter().filter_map(|task| task.measured(body));
    if measured.any(|field| field.known != Known::Simple) {
        let (ty, held) = (&field.ty, local(field));
        header.bounds.extend(quote!(for<'__a> #ty: ::core::clone::Clone,));
        value =
            quote!(if __is_viewing { <#ty as ::core::clone::Clone>::clone(#held) } else { #value });
    }
    Sight { read_back: None, needs_args, header, value }
}

/// The type of the view, which has no member but `field`, and the impls that give it.
fn view(scope: Scope<'_>, field: &Field<'_>, sights: Vec<Sight>) -> TokenStream {
    let (name, ty) = (format_ident!("__View{}", field.id), &field.ty);
    let vis = &field.syntax.vis;
    let (declaration, view) = match &field.member {
        Member::Named(member) => {
            let mut member = member.clone();
            member.set_span(at(member.span()));
            (quote!({ #vis #member: __T }), quote!({ #member: __value }))
        }
        Member::Unnamed(index) => {
            let before = vec![quote!(()); index.index as usize];
            (quote!((#(#before,)* #vis __T);), quote!((#(#before,)* __value)))
        }
    };
    let (key, (pattern, copies)) = (key(&field.member), super::take_apart(scope));
    let this = if scope.record.is_unaligned() { quote!(*__this) } else { quote!(__this) };
    let impls = sights.into_iter().map(|Sight { read_back, needs_args, header, value }| {
        let Header { params, ty: record, bounds } = header;
        let param = read_back.is_none().then(|| quote!(__ReadBack));
        let read_back = read_back.or(param.clone());
        let outer = Impl::outer(scope.record, Encode);
        let (any_args, args, unpack) = match outer.args.clone().filter(|_| needs_args) {
            Some(args) => (None, args, Some(outer.unpack_args())),
            None => (Some(quote!(__Args,)), quote!(__Args), None),
        };
        quote! {
            #[automatically_derived]
            impl<#params #any_args #param> __wire::Rewrites<#key, #read_back, #args, #name<#ty>> for #record where #bounds {
                #[inline]
                fn view(__this: &Self, __args: #args, __is_viewing: __layout::bool) -> __layout::Result<#name<#ty>, __wire::Error> {
                    let #pattern = #this;
                    #copies
                    #unpack
                    let __value = #value;
                    __layout::Ok(#name #view)
                }
            }
        }
    });
    quote!(#[doc(hidden)] pub struct #name<__T> #declaration #(#impls)*)
}

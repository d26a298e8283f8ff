//! Expands `ShaderType` for a struct.

use proc_macro2::TokenStream;
use quote::quote;

use super::model::{Field, Struct, checked, is_named};
use super::{checks, twin};
use crate::common::{Header, Runtime};

pub fn expand(item: &Struct<'_>, runtime: &Runtime) -> TokenStream {
    let Header { params, ty, bounds: own_bounds } = Header::of(item.input);
    let leaf = if item.is_newtype() {
        let field = item.fields[0].qualified();
        quote!(#field::Leaf)
    } else if item.has_twin() {
        let twin = &item.twin;
        quote!(#twin)
    } else {
        quote!(__layout::u8)
    };
    let (declaration, twin) = if item.has_twin() { twin::expand(item) } else { Default::default() };
    let (checks, shape, bounds, methods) =
        (checks::items(item), checks::shape(item), bounds(item), methods(item));
    let items = runtime.scope(quote! {
        #checks

        #[automatically_derived]
        impl<#params __M: __shader::Mark> __shader::ShaderType<__Rule, __M> for #ty
        where
            #own_bounds #bounds
        {
            type Leaf = #leaf;
            const SHAPE: &'static __shader::Shape = #shape;
            #methods
        }

        #twin
    });
    let allow = crate::common::declaration::allow_deprecated(item.input);
    quote!(#declaration #allow #items)
}

/// What the fields that no alias checks must implement.
fn bounds(item: &Struct<'_>) -> TokenStream {
    let mut bounds = TokenStream::new();
    for field in item.fields.iter().filter(|field| field.check.is_none()) {
        let (ty, bound, converter) = (&field.ty, field.bound(), field.converter());
        bounds.extend(quote!(#ty: #bound,));
        bounds.extend(
            field.source.iter().map(|source| quote!(#converter: __shader::Convert<#source, #ty>,)),
        );
    }
    let skipped = item.skipped.iter().filter(|field| field.check.is_none()).map(|field| &field.ty);
    quote!(#bounds #(#skipped: __layout::default::Default,)*)
}

/// `<Converter as Convert<Own, Via>>`, if the field has `via`.
fn conversion(field: &Field<'_>) -> Option<TokenStream> {
    let (source, converter, ty) = (field.source.as_ref()?, field.converter(), field.checked_type());
    Some(quote!(<#converter as __shader::Convert<#source, #ty>>))
}

/// A reference to the field of `value`, as it is laid out.
fn laid_out(field: &Field<'_>) -> TokenStream {
    let member = &field.member;
    conversion(field)
        .map_or_else(|| quote!(&value.#member), |via| quote!(&#via::there(&value.#member)))
}

/// The field's own value, from the one that `read` gives.
fn restored(field: &Field<'_>, read: TokenStream) -> TokenStream {
    conversion(field).map_or_else(|| read.clone(), |via| quote!(#via::back(#read)))
}

fn methods(item: &Struct<'_>) -> TokenStream {
    let shape = quote!(<Self as __shader::ShaderType<__Rule, __M>>::SHAPE);
    let step = if item.is_newtype() { quote!(step) } else { quote!(0) };
    let (mut store, mut load, mut send, mut receive) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (index, field) in item.fields.iter().enumerate() {
        let (member, qualified, value) = (&field.member, field.qualified(), laid_out(field));
        let (mark, ty) = (field.mark(), field.checked_type());
        let offset = if item.is_newtype() {
            quote!(0)
        } else {
            quote!(const { #shape.members()[#index].offset })
        };
        store.push(quote! {
            // Not `?`, which is a call in a debug build.
            if let __layout::Err(fault) = #qualified::store(#value, out, at + #offset, #step) {
                return __layout::Err(fault);
            }
        });
        let loaded = restored(field, quote!(#qualified::load(bytes, at + #offset, #step)?));
        load.push(quote!(#member: #loaded));
        send.push(quote! {
            __shader::pad_to(writer, start, #offset)?;
            __shader::put::<__Rule, #mark, #ty>(#value, writer)?;
        });
        let received = restored(field, quote!(__shader::get::<__Rule, #mark, #ty>(reader)?));
        receive.push(quote!(#member: { __shader::skip_to(reader, start, #offset)?; #received }));
    }
    let defaults = item.skipped.iter().map(|field| {
        let (member, ty) = (&field.member, checked(&field.ty, field.check.as_ref()));
        quote!(#member: <#ty as __layout::default::Default>::default(),)
    });
    let (defaults, runtime_len) =
        (TokenStream::from_iter(defaults), item.fields.last().map(runtime_len));
    quote! {
        #[inline]
        fn store(value: &Self, out: &mut [__layout::u8], at: __layout::usize, step: __layout::usize) -> __layout::Result<(), __shader::Fault> {
            #(#store)*
            __layout::Ok(())
        }

        #[inline]
        fn load(bytes: &[__layout::u8], at: __layout::usize, step: __layout::usize) -> __layout::Result<Self, __shader::Fault> {
            __layout::Ok(Self { #(#load,)* #defaults })
        }

        fn send(value: &Self, writer: &mut impl __layout::Writer) -> __layout::Result<(), __shader::Fault> {
            let start = __layout::Writer::position(writer);
            #(#send)*
            __shader::pad_to(writer, start, #shape.size)
        }

        fn receive(reader: &mut impl __layout::Reader) -> __layout::Result<Self, __shader::Fault> {
            let start = __layout::Reader::position(reader);
            let value = Self { #(#receive,)* #defaults };
            __shader::skip_to(reader, start, #shape.size)?;
            __layout::Ok(value)
        }

        #[inline]
        fn runtime_len(value: &Self) -> __layout::usize {
            #runtime_len
        }
    }
}

fn runtime_len(last: &Field<'_>) -> TokenStream {
    let (member, qualified, value) = (&last.member, last.qualified(), laid_out(last));
    // With `via`, no value is converted only to be counted.
    if last.source.is_none() {
        quote!(#qualified::runtime_len(#value))
    } else if is_named(&last.syntax.ty, "Vec") && is_named(&last.written, "Vec") {
        quote!(value.#member.len())
    } else {
        quote!(if const { #qualified::SHAPE.is_sized() } { 0 } else { #qualified::runtime_len(#value) })
    }
}

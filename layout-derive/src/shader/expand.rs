//! Expands `ShaderType` for a struct.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

use super::model::Struct;
use super::{rules, twin};
use crate::common::declaration::repeats_a_name;
use crate::common::{Companion, Header, Runtime};

pub fn expand(item: &Struct<'_>, runtime: &Runtime) -> TokenStream {
    let Header { params, ty, bounds: own_bounds } = Header::of(item.input);
    let bounds = item.fields.iter().filter(|field| field.is_generic).map(|field| {
        let (ty, bound) = (&field.ty, field.bound());
        quote!(#ty: #bound)
    });
    let shape = shape(item);
    let (rules, shape) = (rules::expand(item, &shape), rules::checked_shape(item, &shape));
    let mut twin = item.has_twin().then(|| Companion::new(item.twin_ident()));
    let leaf = match (&item.fields[..], &twin) {
        ([field], _) if item.is_newtype() => {
            field.qualified().into_iter().chain(quote!(::Leaf)).collect()
        }
        (_, Some(twin)) => twin.to_token_stream(),
        (_, None) => quote!(__layout::u8),
    };
    let (declaration, twin) =
        twin.as_mut().map(|twin| twin::expand(item, twin)).unwrap_or_default();
    let methods = (!repeats_a_name(item.input)).then(|| methods(item));
    let items = runtime.scope(quote! {
        #rules

        #[automatically_derived]
        impl<#params __M: __shader::Mark> __shader::ShaderType<__Rule, __M> for #ty
        where
            #own_bounds #(#bounds,)*
        {
            type Leaf = #leaf;
            const SHAPE: &'static __shader::Shape = #shape;
            #methods
        }

        #twin
    });
    quote!(#declaration #items)
}

/// For a struct that has mistakes, the checks that can still find others.
pub fn checks(item: &Struct<'_>, runtime: &Runtime) -> TokenStream {
    runtime.scope(rules::expand(item, &shape(item)))
}

fn shape(item: &Struct<'_>) -> TokenStream {
    if let ([field], true) = (&item.fields[..], item.is_newtype()) {
        let ty = field.qualified();
        return quote!(#ty::SHAPE);
    }
    let members = item.fields.iter().map(|field| rules::member(item, field));
    let (name, has_twin) = (item.input.ident.unraw().to_string(), item.has_twin());
    quote!(&__shader::Shape::structure(#name, &const { __shader::place([#(#members),*]) }, #has_twin, <__Rule as __shader::Rule>::PACKING))
}

fn methods(item: &Struct<'_>) -> TokenStream {
    let shape = quote!(<Self as __shader::ShaderType<__Rule, __M>>::SHAPE);
    let step = if item.is_newtype() { quote!(step) } else { quote!(0) };
    let (mut store, mut load, mut send, mut receive) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (index, field) in item.fields.iter().enumerate() {
        let (member, qualified, mark, ty) =
            (&field.member, field.qualified(), field.mark(), field.checked_type());
        let offset = if item.is_newtype() {
            quote!(0)
        } else {
            quote!(const { #shape.members()[#index].offset })
        };
        store.push(quote! {
            // Not `?`, which is a call in a debug build.
            if let __layout::Err(fault) = #qualified::store(&value.#member, out, at + #offset, #step) {
                return __layout::Err(fault);
            }
        });
        load.push(quote!(#member: #qualified::load(bytes, at + #offset, #step)?));
        let (put, get) = (
            quote!(__shader::put::<__Rule, #mark, #ty>),
            quote!(__shader::get::<__Rule, #mark, #ty>),
        );
        send.push(
            quote!(__shader::pad_to(writer, start, #offset)?; #put(&value.#member, writer)?;),
        );
        receive
            .push(quote!(#member: { __shader::skip_to(reader, start, #offset)?; #get(reader)? }));
    }
    let last = item.fields.last().map(|field| {
        let (member, qualified) = (&field.member, field.qualified());
        quote!(#qualified::runtime_len(&value.#member))
    });
    quote! {
        #[inline]
        fn store(value: &Self, out: &mut [__layout::u8], at: __layout::usize, step: __layout::usize) -> __layout::Result<(), __shader::Fault> {
            #(#store)*
            __layout::Ok(())
        }

        #[inline]
        fn load(bytes: &[__layout::u8], at: __layout::usize, step: __layout::usize) -> __layout::Result<Self, __shader::Fault> {
            __layout::Ok(Self { #(#load),* })
        }

        fn send(value: &Self, writer: &mut impl __layout::Writer) -> __layout::Result<(), __shader::Fault> {
            let start = __layout::Writer::position(writer);
            #(#send)*
            __shader::pad_to(writer, start, #shape.size)
        }

        fn receive(reader: &mut impl __layout::Reader) -> __layout::Result<Self, __shader::Fault> {
            let start = __layout::Reader::position(reader);
            let value = Self { #(#receive),* };
            __shader::skip_to(reader, start, #shape.size)?;
            __layout::Ok(value)
        }

        #[inline]
        fn runtime_len(value: &Self) -> __layout::usize {
            #last
        }
    }
}

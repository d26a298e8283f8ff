//! Expands `ShaderType` for a struct.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

use super::model::Struct;
use super::twin;
use crate::common::Runtime;
use crate::common::tokens::{enforce, gate, member_name, type_text, without_default};

pub fn expand(item: &Struct<'_>, runtime: &Runtime) -> TokenStream {
    let (ident, generics, rule) = (&item.input.ident, &item.input.generics, item.rule.ident());
    let (params, arguments) =
        (generics.params.iter().map(without_default), generics.split_for_impl().1);
    let own_bounds = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let gates = item.fields.iter().filter_map(|field| {
        let (written, ty, rule) = (&field.syntax.ty, &field.ty, item.rule as usize);
        let (text, probe) = (type_text(written), quote!(__layout::Probe::<#ty>));
        let has = quote!([#probe::STD430, #probe::STD140, #probe::SCALAR_BLOCK]);
        Some(gate(&field.gate()?, written, quote!(__shader::check_type(#text, #rule, #has))))
    });
    let bounds = item.fields.iter().filter(|field| field.is_generic).map(|field| {
        let (ty, bound) = (&field.syntax.ty, field.bound());
        quote!(#ty: #bound)
    });
    // A generic struct's rules can be checked only for each use, when its shape is worked out.
    let (shape, rules) = if generics.params.is_empty() {
        let (shape, rules) =
            (shape(item), rules(item).map(|(blamed, verdict)| enforce(blamed, verdict)));
        (quote!(__SHAPE), quote!(const __SHAPE: &__shader::Shape = #shape; #(#rules)*))
    } else {
        let (shape, verdicts) = (shape(item), rules(item).map(|(_, verdict)| verdict));
        (
            quote!({ let __SHAPE: &'static __shader::Shape = #shape; #(__layout::enforce(#verdicts);)* __SHAPE }),
            TokenStream::new(),
        )
    };
    let (declaration, twin) =
        if item.has_twin() { twin::expand(item, runtime) } else { Default::default() };
    let leaf = match &item.fields[..] {
        [field] if item.is_newtype() => {
            field.qualified().into_iter().chain(quote!(::Leaf)).collect()
        }
        _ if item.has_twin() => item.twin_ident().into_token_stream(),
        _ => quote!(__layout::u8),
    };
    let methods = methods(item);
    let items = runtime.scope(quote! {
        use __layout::shader::{self as __shader, #rule as __Rule};

        use __layout::Otherwise as _;

        #(#gates)*
        #rules

        #[automatically_derived]
        impl<#(#params,)* __M: __shader::Mark> __shader::ShaderType<__Rule, __M> for #ident #arguments
        where
            #(#own_bounds,)* #(#bounds,)*
        {
            type Leaf = #leaf;
            const SHAPE: &'static __shader::Shape = #shape;
            #methods
        }

        #twin
    });
    // These stand outside the scope, where the twin needs them.
    let aliases = item.fields.iter().map(|field| &field.ty.declaration);
    quote!(#(#aliases)* #declaration #items)
}

fn shape(item: &Struct<'_>) -> TokenStream {
    if let ([field], true) = (&item.fields[..], item.is_newtype()) {
        let ty = field.qualified();
        return quote!(#ty::SHAPE);
    }
    let members = item.fields.iter().map(|field| {
        let (name, ty) = (member_name(&field.member), field.qualified());
        let by_hand = field.by_hand.iter().map(|value| {
            value
                .as_ref()
                .map_or_else(|| quote!(__layout::None), |value| quote!(__layout::Some(#value)))
        });
        quote!(__shader::Member::new(#name, #ty::SHAPE, [#(#by_hand),*]))
    });
    let (name, has_twin) = (item.input.ident.unraw().to_string(), item.has_twin());
    quote!(&__shader::Shape::structure(#name, &const { __shader::place([#(#members),*]) }, #has_twin, <__Rule as __shader::Rule>::PACKING))
}

/// Each rule's verdict, with the tokens that it blames.
fn rules<'a>(item: &'a Struct<'a>) -> impl Iterator<Item = (TokenStream, TokenStream)> + 'a {
    item.fields.iter().enumerate().flat_map(|(index, field)| {
        let (mark, is_last) = (field.mark(), index + 1 == item.fields.len());
        let shape = if item.is_newtype() {
            quote!(__SHAPE)
        } else {
            quote!(__SHAPE.members()[#index].shape)
        };
        let on_type = (
            field.syntax.ty.to_token_stream(),
            quote!(__shader::check_field::<#mark>(#shape, #is_last)),
        );
        let by_hand = field.by_hand.iter().enumerate();
        let on_options = by_hand.filter_map(move |(option, value)| {
            Some((value.clone()?, quote!(__shader::check_placement(__SHAPE, #index, #option))))
        });
        std::iter::once(on_type).chain(on_options)
    })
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

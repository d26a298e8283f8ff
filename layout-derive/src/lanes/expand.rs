//! Expands a wrapper: its conversions, and its traits.

use proc_macro2::TokenStream;
use quote::quote;

use super::access::Access;
use super::model::Wrapper;
use super::{accessors, fields};
use crate::common::{Header, Runtime};

/// For a wrapper that has mistakes, the check that can still find another.
pub fn checks(wrapper: &Wrapper<'_>, runtime: &Runtime) -> TokenStream {
    let items = Access::of(wrapper).items;
    runtime.scope(quote!(use __layout::lanes as __lanes; #items))
}

pub fn expand(wrapper: &Wrapper<'_>, item: &TokenStream, runtime: &Runtime) -> TokenStream {
    let (input, len, access) = (wrapper.input, wrapper.len(), Access::of(wrapper));
    let Access { elem, items, .. } = &access;
    let mut header = Header::of(input);
    header.bounds.extend(access.bound.clone());
    let Header { params, ty, bounds } = &header;
    let (get, get_value, get_mut) =
        (access.get(&quote!(self)), access.get(&quote!(value)), access.get_mut());
    let (build, splat, buildable) =
        (access.build(&quote!(lanes)), access.build(&quote!([value; #len])), access.buildable());
    let mutation = (!wrapper.read_only).then(|| {
        quote! {
            impl<#params> #ty where #bounds {
                /// Borrows the named lanes, to change them.
                #[inline(always)]
                pub const fn as_lanes_mut(&mut self) -> &mut [#elem; #len] { #get_mut }
            }

            impl<#params> __layout::ops::IndexMut<__layout::usize> for #ty where #bounds {
                #[inline(always)]
                #[track_caller]
                fn index_mut(&mut self, index: __layout::usize) -> &mut #elem { __layout::ops::IndexMut::index_mut(#get_mut, index) }
            }
        }
    });
    let accessors = accessors::expand(wrapper, &access);
    let fields = (!wrapper.no_fields).then(|| fields::expand(wrapper, &header, &access));
    let forms = forms(&header, &access, len);
    let items = runtime.scope(quote! {
        use __layout::{lanes as __lanes, wire as __wire};

        #items

        impl<#params> #ty where #bounds {
            /// Takes a value for each named lane. Any other lanes are zero.
            #[inline(always)]
            pub const fn from_lanes(lanes: [#elem; #len]) -> Self where #buildable { #build }

            /// Borrows the named lanes.
            #[inline(always)]
            pub const fn as_lanes(&self) -> &[#elem; #len] { #get }
        }

        impl<#params> #ty where #bounds for<'__a> #elem: __layout::Copy {
            /// Puts `value` in each named lane.
            #[inline(always)]
            pub const fn splat(value: #elem) -> Self where #buildable { #splat }

            /// The named lanes.
            #[inline(always)]
            pub const fn to_lanes(&self) -> [#elem; #len] { *#get }

            #accessors
        }

        impl<#params> __layout::ops::Index<__layout::usize> for #ty where #bounds {
            type Output = #elem;

            #[inline(always)]
            #[track_caller]
            fn index(&self, index: __layout::usize) -> &#elem { __layout::ops::Index::index(#get, index) }
        }

        impl<#params> __layout::convert::From<[#elem; #len]> for #ty where #bounds #buildable {
            #[inline(always)]
            fn from(lanes: [#elem; #len]) -> Self { #build }
        }

        impl<#params> __layout::convert::From<#ty> for [#elem; #len] where #bounds for<'__a> #elem: __layout::Copy {
            #[inline(always)]
            fn from(value: #ty) -> Self { *#get_value }
        }

        #mutation
        #fields
        #forms
    });
    let repr = input
        .attrs
        .iter()
        .all(|attr| !attr.path().is_ident("repr"))
        .then(|| quote!(#[repr(transparent)]));
    quote!(#repr #item #items)
}

/// `items`, where the runtime has shader layouts.
pub fn if_shader(items: TokenStream) -> TokenStream {
    quote!(__layout::if_shader! { { #items } else {} })
}

/// The wire form and, for 2 to 4 lanes, the shader layout: those of the array of named lanes.
fn forms(Header { params, ty, bounds }: &Header, access: &Access<'_>, len: usize) -> TokenStream {
    let (get, get_value) = (access.get(&quote!(self)), access.get(&quote!(value)));
    let (elem, build, buildable) = (&access.elem, access.build(&quote!(lanes)), access.buildable());
    let array = quote!([#elem; #len]);
    let vector = quote!(<#array as __shader::ShaderType<__R, __shader::AsVector>>);
    let shader = (2..=4).contains(&len).then(|| {
        if_shader(quote! {
            use __layout::shader as __shader;

            impl<#params __R: __shader::Rule, __M: __shader::Mark> __shader::ShaderType<__R, __M> for #ty
            where
                #bounds #buildable
                for<'__a> #elem: __shader::Component,
                #array: __shader::ShaderType<__R, __shader::AsVector>,
            {
                type Leaf = #vector::Leaf;
                const SHAPE: &'static __shader::Shape = #vector::SHAPE;

                #[inline(always)]
                fn store(value: &Self, out: &mut [__layout::u8], at: __layout::usize, step: __layout::usize) -> __layout::Result<(), __shader::Fault> {
                    #vector::store(#get_value, out, at, step)
                }

                #[inline(always)]
                fn load(bytes: &[__layout::u8], at: __layout::usize, step: __layout::usize) -> __layout::Result<Self, __shader::Fault> {
                    #vector::load(bytes, at, step).map(|lanes| #build)
                }
            }
        })
    });
    quote! {
        impl<#params> __wire::Encode for #ty where #bounds for<'__a> #array: __wire::Encode {
            const SIZE: __layout::Option<__layout::usize> = <#array as __wire::Encode>::SIZE;
            const INHERITS_ORDER: __layout::bool = <#array as __wire::Encode>::INHERITS_ORDER;

            #[inline]
            fn encode_to(&self, writer: &mut impl __layout::Writer, order: __layout::Endian) -> __layout::Result<(), __wire::Error> {
                __wire::Encode::encode_to(#get, writer, order)
            }
        }

        impl<'__de, #params> __wire::Decode<'__de> for #ty where #bounds #buildable #array: __wire::Decode<'__de> {
            const SIZE: __layout::Option<__layout::usize> = <#array as __wire::Decode<'__de>>::SIZE;
            const INHERITS_ORDER: __layout::bool = <#array as __wire::Decode<'__de>>::INHERITS_ORDER;

            #[inline]
            fn decode_from(decoder: &mut __wire::Decoder<'__de, '_, impl __layout::Reader>, order: __layout::Endian) -> __layout::Result<Self, __wire::Error> {
                <#array as __wire::Decode<'__de>>::decode_from(decoder, order).map(|lanes| #build)
            }
        }

        #shader
    }
}

//! Trait implementations for a type that has mistakes, so that its uses add no errors of their own.
//! `poison` is the alias from [`Errors::into_poison`](super::Errors::into_poison).

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::DeriveInput;

use super::Header;

/// `Encode` and `Decode`. There is no `poison` where only rustc has reported the mistake.
pub fn wire(input: &DeriveInput, poison: Option<&dyn ToTokens>) -> [TokenStream; 2] {
    let Header { params, ty, bounds } = Header::if_sized(input);
    let size =
        poison.map(|poison| quote!(const SIZE: __layout::Option<__layout::usize> = #poison::SIZE;));
    [
        quote! {
            impl<#params> __layout::wire::Encode for #ty where #bounds {
                #size
                fn encode_to(&self, _: &mut impl __layout::Writer, _: __layout::Endian) -> __layout::Result<(), __layout::wire::Error> {
                    loop {}
                }
            }
        },
        quote! {
            impl<'__de, #params> __layout::wire::Decode<'__de> for #ty where #bounds {
                #size
                fn decode_from(
                    _: &mut __layout::wire::Decoder<'__de, '_, impl __layout::Reader>,
                    _: __layout::Endian,
                ) -> __layout::Result<Self, __layout::wire::Error> {
                    loop {}
                }
            }
        },
    ]
}

/// `ShaderType`, under one rule or under all.
pub fn shader(input: &DeriveInput, rule: Option<&Ident>, poison: &dyn ToTokens) -> TokenStream {
    let Header { params, ty, bounds } = Header::of(input);
    let (any_rule, rule) = match rule {
        Some(rule) => (None, quote!(__layout::shader::#rule)),
        None => (Some(quote!(__R: __layout::shader::Rule,)), quote!(__R)),
    };
    quote! {
        impl<#params #any_rule __M: __layout::shader::Mark> __layout::shader::ShaderType<#rule, __M> for #ty where #bounds {
            type Leaf = #poison;
            const SHAPE: &'static __layout::shader::Shape = #poison::SHAPE;
            fn store(_: &Self, _: #poison, _: #poison, _: #poison) -> #poison { loop {} }
            fn load(_: #poison, _: #poison, _: #poison) -> #poison { loop {} }
        }
    }
}

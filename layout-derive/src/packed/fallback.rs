//! Placeholders for a type that has mistakes, so that its uses add no errors of their own.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Data, DeriveInput};

use super::model::bits_ident;
use crate::common::{Companion, Errors, Header, Runtime};

pub fn expand(input: &DeriveInput, runtime: &Runtime, errors: Errors) -> TokenStream {
    let ident = &input.ident;
    let is_enum = matches!(input.data, Data::Enum(_));
    let poison = Companion::new(if is_enum {
        format_ident!("__{}Error", ident, span = Span::call_site())
    } else {
        bits_ident(ident)
    });
    let errors = poison.poison(&input.vis, errors);
    let Header { params, ty, bounds } = Header::if_sized(input);
    let methods = if is_enum {
        quote! {
            pub const fn to_bits(&self) -> #poison { loop {} }
            pub const fn from_bits(_: #poison) -> Self { loop {} }
            pub const fn try_from_bits(_: #poison) -> #poison { loop {} }
        }
    } else {
        quote! {
            pub const LAYOUT: #poison = loop {};
            pub const fn pack(&self) -> #poison { loop {} }
            pub const fn try_pack(&self) -> #poison { loop {} }
        }
    };
    let [encode, decode] = crate::common::placeholders::wire(input, Some(&poison));
    let items = runtime.scope(quote! {
        #[doc(hidden)]
        impl<#params> #ty where #bounds {
            pub const BITS: #poison = loop {};
            #methods
        }

        impl<#params> __layout::packed::Packed for #ty where #bounds {
            type Raw = #poison;
            type Codec = #poison;
            type Checker = #poison;
            type IsTotal = #poison;
            const SHAPE: &'static __layout::packed::Shape = #poison::SHAPE;
            const OPERATIONS: __layout::packed::Operations<Self> = #poison::OPERATIONS;
        }

        impl<#params> __layout::shader::AsUint for #ty where #bounds {}

        #encode
        #decode
    });
    quote!(#errors #items)
}

//! Placeholders for a type that has mistakes, so that its uses add no errors of their own.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Data, DeriveInput};

use crate::common::{Errors, Header, Runtime};

/// `bits` is the name of a struct's packed form, unless another type has that.
pub fn expand(
    input: &DeriveInput,
    bits: Option<Ident>,
    runtime: &Runtime,
    errors: Errors,
) -> TokenStream {
    let ident = &input.ident;
    let is_enum = matches!(input.data, Data::Enum(_));
    let hidden = || format_ident!("__{}Error", ident, span = Span::call_site());
    let poison = bits.filter(|_| !is_enum).unwrap_or_else(hidden);
    let errors = errors.into_poison(&input.vis, &poison);
    let Header { params, ty, bounds } = Header::if_sized(input);
    let methods = if is_enum {
        quote! {
            pub const fn to_bits(&self) -> #poison { loop {} }
            pub const fn try_to_bits(&self) -> #poison { loop {} }
            pub const fn from_bits(_: #poison) -> Self { loop {} }
            pub const fn try_from_bits(_: #poison) -> #poison { loop {} }
        }
    } else {
        quote! {
            pub const fn pack(&self) -> #poison { loop {} }
            pub const fn try_pack(&self) -> #poison { loop {} }
        }
    };
    let [encode, decode] = crate::common::placeholders::wire(input, Some(&poison));
    let items = runtime.scope(quote! {
        #[doc(hidden)]
        impl<#params> #ty where #bounds {
            pub const BITS: #poison = loop {};
            pub const LAYOUT: #poison = loop {};
            #methods
        }

        impl<#params> __layout::packed::Packed for #ty where #bounds {
            type Raw = #poison;
            type Codec = #poison;
            type Checker = #poison;
            type IsTotal = #poison;
            const SHAPE: &'static __layout::packed::Shape = #poison::SHAPE;
            const OPERATIONS: __layout::packed::Operations<Self, #poison> = #poison::OPERATIONS;
        }

        impl<#params> __layout::packed::AsUint for #ty where #bounds {}

        #encode
        #decode
    });
    quote!(#errors #items)
}

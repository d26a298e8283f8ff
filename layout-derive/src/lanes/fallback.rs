//! Placeholders for a wrapper that has mistakes, so that its uses add no errors of their own.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::DeriveInput;

use super::expand::if_shader;
use crate::common::{Errors, Header, Runtime};

/// Whatever field or method is asked for, `Deref` leads the search to the poisoned type.
pub fn expand(
    input: &DeriveInput,
    item: &TokenStream,
    runtime: &Runtime,
    errors: Errors,
) -> TokenStream {
    let (poison, Header { params, ty, bounds }) = (format_ident!("__Poison"), Header::of(input));
    let errors = errors.into_poison(quote!(pub), &poison);
    let derives_more = crate::common::tokens::mentions(item.clone(), &|word| {
        super::check::IMPLEMENTED.iter().any(|name| word == name)
    });
    let forms = (!derives_more).then(|| {
        let [encode, decode] = crate::common::placeholders::wire(input, Some(&poison));
        let shader = if_shader(crate::common::placeholders::shader(input, None, &poison));
        quote!(#encode #decode #shader)
    });
    let items = runtime.scope(quote! {
        #errors

        #[doc(hidden)]
        impl<#params> #ty where #bounds {
            pub const fn from_lanes(_: #poison) -> #poison { loop {} }
            pub const fn splat(_: #poison) -> #poison { loop {} }
        }

        impl<#params> __layout::ops::Deref for #ty where #bounds {
            type Target = #poison;
            fn deref(&self) -> &#poison { loop {} }
        }

        impl<#params> __layout::ops::DerefMut for #ty where #bounds {
            fn deref_mut(&mut self) -> &mut #poison { loop {} }
        }

        #forms
    });
    quote!(#item #items)
}

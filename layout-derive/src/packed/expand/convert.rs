//! The option `convert`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// Converts between the type `plain`, the `integer` that stores it, and a struct's `bits` type.
pub fn expand(plain: &Ident, bits: Option<&Ident>, integer: &TokenStream) -> TokenStream {
    let (exact, fits) = (quote!(__IsExact), quote!(__AlwaysFits));
    let (from_integer, to_integer) =
        (quote!(__packed::from_stored(value)), quote!(__packed::to_stored(&value)));
    let mut items = quote! {
        type #exact = __packed::Holds<{ __packed::is_exact::<#plain>() }>;
        type #fits = __packed::Holds<{ <#plain as __Packed>::SHAPE.always_fits }>;
    };
    items.extend(either(integer, plain, &exact, plain, &from_integer));
    items.extend(either(plain, integer, &fits, plain, &to_integer));
    items.extend(formats(plain));
    if let Some(bits) = bits {
        items.extend(either(integer, bits, &exact, bits, &from_integer));
        items.extend(either(plain, bits, &fits, plain, &quote!(#plain::try_pack(&value))));
        items.extend(formats(bits));
        items.extend(quote! {
            impl __layout::convert::From<#bits> for #integer {
                #[inline(always)]
                fn from(value: #bits) -> Self { value.0 }
            }

            impl __layout::convert::From<#bits> for #plain {
                #[inline(always)]
                fn from(value: #bits) -> Self { __Codec::decode(__packed::unwrap(value)) }
            }
        });
    }
    items
}

/// `From` where `certain` holds, and else `TryFrom`. Only rustc can tell which, so both are declared.
fn either(
    from: &dyn ToTokens,
    to: &dyn ToTokens,
    certain: &TokenStream,
    local: &Ident,
    result: &TokenStream,
) -> TokenStream {
    quote! {
        impl __layout::convert::From<#from> for #to
        where
            for<'a> #certain: __packed::Certain<#local> + __packed::Condition<#local, Value = __packed::Holds<true>>,
        {
            #[inline(always)]
            fn from(value: #from) -> Self { __packed::certain(#result) }
        }

        impl __layout::convert::TryFrom<#from> for #to
        where
            for<'a> #certain: __packed::Condition<#local, Value = __packed::Holds<false>>,
        {
            type Error = __packed::Error;

            #[inline]
            fn try_from(value: #from) -> __layout::Result<Self, __packed::Error> { #result }
        }
    }
}

fn formats(ty: &Ident) -> TokenStream {
    let names = ["LowerHex", "UpperHex", "Binary"].map(|name| format_ident!("{name}"));
    quote! {#(
        impl __layout::fmt::#names for #ty {
            fn fmt(&self, f: &mut __layout::fmt::Formatter<'_>) -> __layout::fmt::Result {
                __packed::format(self, __packed::Radix::#names, f)
            }
        }
    )*}
}

//! The trait implementations that structs and enums have in common.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use crate::packed::model::{Order, Width};

/// Implements `Packed` on `__Raw`, `__IsTotal`, and the four functions of `__Codec`.
pub fn packed(ty: &Ident, shape: TokenStream) -> TokenStream {
    quote! {
        pub struct __Codec;

        impl __Packed for #ty {
            type Raw = __Raw;
            type Codec = __Codec;
            type Checker = __Codec;
            type IsTotal = __IsTotal;
            const SHAPE: &'static __packed::Shape = #shape;
            const OPERATIONS: __packed::Operations<Self, __Raw> =
                __packed::Operations::new(__Codec::decode, __Codec::encode).refusing(__Codec::check, __Codec::fits::<()>);
        }

        impl __packed::AsUint for #ty {}
    }
}

/// How many bytes a type takes, in a form that can be a generic argument.
pub fn len(width: Option<&Width>) -> TokenStream {
    let len = width.map(|width| Literal::usize_unsuffixed(width.bits.div_ceil(8)));
    len.map_or_else(|| quote!({ __LAYOUT.bits.div_ceil(8) }), |len| quote!(#len))
}

/// Implements `Encode` and `Decode`. The bytes are in the type's own order, unless it `follows`
/// the record around it.
pub fn wire(ty: &Ident, width: Option<&Width>, order: Order, follows: bool) -> TokenStream {
    let len = len(width);
    let inherits = order.inherit.then(|| quote!(const INHERITS_ORDER: __layout::bool = 1 < #len;));
    let (given, order) =
        if follows { (quote!(order), quote!(order)) } else { (quote!(_), order.byte_order()) };
    quote! {
        impl __layout::wire::Encode for #ty {
            const SIZE: __layout::Option<__layout::usize> = __layout::Some(#len);
            #inherits

            #[inline(always)]
            fn encode_to(&self, to: &mut impl __Writer, #given: __Endian) -> __Wire<()> {
                __packed::encode(self, to, #order)
            }
        }

        impl<'de> __layout::wire::Decode<'de> for #ty {
            const SIZE: __layout::Option<__layout::usize> = __layout::Some(#len);
            #inherits

            #[inline(always)]
            fn decode_from(from: &mut __Decoder<'de, '_, impl __Reader>, #given: __Endian) -> __Wire<Self> {
                __packed::decode(from, #order)
            }
        }
    }
}

//! The trait implementations that structs and enums have in common.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use crate::packed::model::{Order, Width};

/// Implements `Packed` on `__Raw`, `__SHAPE`, `__IsTotal`, and the four functions of `__Codec`.
pub fn packed(ty: &Ident) -> TokenStream {
    quote! {
        pub struct __Codec;

        impl __packed::Packed for #ty {
            type Raw = __Raw;
            type Codec = __Codec;
            type Checker = __Codec;
            type IsTotal = __IsTotal;
            const SHAPE: &'static __packed::Shape = __SHAPE;
            const OPERATIONS: __packed::Operations<Self, __Raw> =
                __packed::Operations { decode: __Codec::decode, encode: __Codec::encode, check: __Codec::check, fits: __Codec::fits };
        }

        impl __layout::shader::AsUint for #ty {}
    }
}

/// How many bytes a type takes.
pub fn len(width: Option<&Width>) -> TokenStream {
    let len = width.map(|width| Literal::usize_unsuffixed(width.bits.div_ceil(8)));
    len.map_or_else(|| quote!(__LAYOUT.bits.div_ceil(8)), |len| quote!(#len))
}

/// Implements `Encode` and `Decode`. The bytes are in the type's own order, unless it `follows`
/// the record around it.
pub fn wire(ty: &Ident, width: Option<&Width>, order: Order, follows: bool) -> TokenStream {
    let len = len(width);
    let inherits = order.inherit.then(|| quote!(const INHERITS_ORDER: __layout::bool = #len > 1;));
    let (given, order) =
        if follows { (quote!(order), quote!(order)) } else { (quote!(_), order.byte_order()) };
    quote! {
        impl __layout::wire::Encode for #ty {
            const SIZE: __layout::Option<__layout::usize> = __layout::Some(#len);
            #inherits

            #[inline(always)]
            fn encode_to(&self, writer: &mut impl __layout::Writer, #given: __layout::Endian) -> __packed::Wire<()> {
                __packed::encode(self, writer, #order)
            }
        }

        impl<'de> __layout::wire::Decode<'de> for #ty {
            const SIZE: __layout::Option<__layout::usize> = __layout::Some(#len);
            #inherits

            #[inline(always)]
            fn decode_from(
                decoder: &mut __layout::wire::Decoder<'de, '_, impl __layout::Reader>,
                #given: __layout::Endian,
            ) -> __packed::Wire<Self> {
                __packed::decode(decoder, #order)
            }
        }
    }
}

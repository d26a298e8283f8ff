//! The items that structs and enums have in common.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

/// Implements `Packed` on `__Raw`, `__SHAPE`, and the four functions of `__Codec`.
pub fn packed(ty: &Ident, start: &TokenStream) -> TokenStream {
    quote! {
        const __TOTAL: __layout::bool = __SHAPE.total;

        pub struct __Codec;

        impl __packed::Packed for #ty {
            type Raw = __Raw;
            type Codec = __Codec;
            type Checker = __Codec;
            type IsTotal = __packed::Holds<__TOTAL>;
            const SHAPE: &'static __packed::Shape = __SHAPE;
            const START: __Raw = #start;
            const OPERATIONS: __packed::Operations<Self> =
                __packed::Operations(__Codec::decode, __Codec::encode, __Codec::check, __Codec::fits);
        }

        impl __layout::shader::AsUint for #ty {}
    }
}

/// Implements `Encode` and `Decode`. `order` is an expression that may use the enclosing record's `order`.
pub fn wire(ty: &impl ToTokens, order: &TokenStream) -> TokenStream {
    quote! {
        impl __layout::wire::Encode for #ty {
            const SIZE: __layout::Option<__layout::usize> = __SHAPE.bytes();

            #[inline(always)]
            fn encode_to(&self, writer: &mut impl __layout::Writer, order: __layout::Endian) -> __layout::Result<(), __layout::wire::Error> {
                __packed::encode(self, writer, #order)
            }
        }

        impl<'de> __layout::wire::Decode<'de> for #ty {
            const SIZE: __layout::Option<__layout::usize> = __SHAPE.bytes();

            #[inline(always)]
            fn decode_from(
                decoder: &mut __layout::wire::Decoder<'de, '_, impl __layout::Reader>,
                order: __layout::Endian,
            ) -> __layout::Result<Self, __layout::wire::Error> {
                __packed::decode(decoder, #order)
            }
        }
    }
}

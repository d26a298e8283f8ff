//! The trait implementations that structs, their `…Bits` types and enums have in common.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// Implements `Packed`, `Total`, `Encode` and `Decode`, on the constants `__BITS` and `__SHAPE`.
/// `order` is an expression that may use the enclosing record's `order`.
pub fn expand(ty: &Ident, start: &TokenStream, order: &TokenStream) -> TokenStream {
    quote! {
        #[diagnostic::do_not_recommend]
        impl __packed::Packed for #ty {
            type Raw = __Raw;
            type Codec = __Codec<Self>;
            const SHAPE: &'static __packed::Shape = __SHAPE;
            const START: __Raw = #start;

            #[inline(always)]
            fn try_into_raw(value: &Self) -> __layout::Result<__Raw, __packed::Error> {
                match __Codec::<Self>::fits(value) {
                    __layout::None => __layout::Ok(__Codec::<Self>::encode(value)),
                    __layout::Some(fault) => __layout::Err(fault.of::<Self>()),
                }
            }

            #[inline(always)]
            fn try_from_raw(raw: __Raw) -> __layout::Result<Self, __packed::Error> {
                match __Codec::<Self>::check(raw) {
                    __layout::None => __layout::Ok(__Codec::<Self>::decode(raw)),
                    __layout::Some(fault) => __layout::Err(fault.of::<Self>()),
                }
            }
        }

        #[diagnostic::do_not_recommend]
        impl __packed::Total for #ty where for<'a> __packed::Holds<__TOTAL>: __packed::True {}

        impl __layout::shader::AsUint for #ty {}

        impl __layout::wire::Encode for #ty {
            const SIZE: __layout::Option<__layout::usize> = __layout::Some(__BITS.div_ceil(8));

            #[inline(always)]
            fn encode_to(&self, writer: &mut impl __layout::Writer, order: __layout::Endian) -> __layout::Result<(), __layout::wire::Error> {
                __packed::encode(self, writer, #order)
            }
        }

        impl<'de> __layout::wire::Decode<'de> for #ty {
            const SIZE: __layout::Option<__layout::usize> = __layout::Some(__BITS.div_ceil(8));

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

/// What [`expand`] and the rest of a packed type's items refer to.
pub fn preamble() -> TokenStream {
    quote! {
        use __layout::packed as __packed;

        const __TOTAL: __layout::bool = __SHAPE.total;

        pub struct __Codec<T>(T);
    }
}

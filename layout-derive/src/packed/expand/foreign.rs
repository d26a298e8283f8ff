//! The options `serde` and `defmt`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::traits;
use crate::packed::model::Struct;

pub fn expand(item: &Struct<'_>) -> TokenStream {
    let (Struct { ident, bits, .. }, len) = (item, traits::len(item.width.as_ref()));
    let serde = item.serde.as_ref().map(|option| {
        if_feature(option, quote! {
            impl __layout::serde::Serialize for #bits {
                fn serialize<__S: __layout::serde::Serializer>(&self, serializer: __S) -> __layout::Result<__S::Ok, __S::Error> {
                    __packed::serialize(*self, serializer)
                }
            }

            impl<'de> __layout::serde::Deserialize<'de> for #bits {
                fn deserialize<__D: __layout::serde::Deserializer<'de>>(deserializer: __D) -> __layout::Result<Self, __D::Error> {
                    __packed::deserialize(deserializer)
                }
            }
        })
    });
    let defmt = item.defmt.as_ref().map(|option| {
        if_feature(option, quote! {
            impl __layout::defmt::Format for #bits {
                fn format(&self, formatter: __layout::defmt::Formatter<'_>) {
                    use __layout::defmt;
                    let plain = __Codec::decode(__packed::unwrap(*self));
                    // The plain form has no gaps, so where one has a bit set the bytes follow.
                    if #ident::pack(&plain) == *self {
                        defmt::write!(formatter, "{}", plain);
                    } else {
                        defmt::write!(formatter, "{} from {=[u8]:#04x}", plain, &__packed::to_bytes::<_, #len>(*self)[..]);
                    }
                }
            }
        })
    });
    quote!(#serde #defmt)
}

/// `items` if the runtime has the feature that is called as `option` is, and else an error there.
fn if_feature(option: &Ident, items: TokenStream) -> TokenStream {
    let message = format!(
        "`{option}` needs a feature: add `features = [\"{option}\"]` to layout-runtime in Cargo.toml"
    );
    let error = syn::Error::new(option.span(), message).into_compile_error();
    let choose = format_ident!("if_{}", option.to_string());
    quote!(__layout::#choose! { { #items } else { #error } })
}

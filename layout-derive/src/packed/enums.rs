//! Expands a packed enum.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;

use super::model::{Enum, Variant};
use super::traits;
use crate::common::declaration::repeats_a_name;
use crate::common::tokens::{ends, enforce, gate, replace_self};
use crate::common::{Alias, Runtime};

pub fn expand(item: &Enum<'_>, runtime: &Runtime) -> TokenStream {
    let Enum { ident, width, order, .. } = item;
    let (raw, name) = (width.integer(), ident.unraw().to_string());
    let named: Vec<_> =
        item.variants.iter().enumerate().filter(|(_, variant)| variant.other.is_none()).collect();
    let idents: Vec<_> = named.iter().map(|(_, variant)| &variant.syntax.ident).collect();
    let names = idents.iter().map(|ident| ident.unraw().to_string());
    let patterns: Vec<_> = named.iter().map(|(index, _)| format_ident!("__BITS_{index}")).collect();
    let discriminants = discriminants(item);
    let Other { name: other_name, items: other_items, decode: decode_other, encode: encode_other } =
        Other::of(item, &idents);
    // An enum that states no order is a number like any other, and follows the record around it.
    let (order, byte_order) = match (order.first.or(order.bytes), order.tokens()) {
        (Some(_), own) => (own.clone(), quote!(__layout::Some(#own.1))),
        (None, _) => (quote!((__packed::BitOrder::Lsb, order)), quote!(__layout::None)),
    };
    let (packed, wire) = (traits::packed(ident, &quote!(0)), traits::wire(ident, &order));
    let unnamed = repeats_a_name(item.input).then(|| quote!(_ => loop {},));
    runtime.scope(quote! {
        #discriminants
        #packed
        #other_items
        const __SHAPE: &__packed::Shape = &__packed::Shape::of_enum(__BITS, &__packed::Variants {
            name: #name,
            named: &[#((#names, #patterns as __layout::u128)),*],
            other: #other_name,
            byte_order: #byte_order,
        });

        impl #ident {
            /// The width.
            pub const BITS: __layout::usize = __BITS;

            /// The bits, right-aligned.
            #[inline(always)]
            pub const fn to_bits(&self) -> #raw { __Codec::encode(self) }

            /// Takes right-aligned bits, and ignores those past the width. Exists only where every
            /// pattern is valid.
            #[inline(always)]
            pub const fn from_bits(bits: #raw) -> Self where for<'a> Self: __packed::Total { __Codec::decode(bits) }

            /// Takes right-aligned bits, ignores those past the width, and refuses an invalid pattern.
            #[inline]
            pub const fn try_from_bits(bits: #raw) -> __layout::Result<Self, __packed::Error> {
                match __Codec::check(bits).or::<Self, _>(bits) {
                    __layout::Ok(bits) => __layout::Ok(__Codec::decode(bits)),
                    __layout::Err(error) => __layout::Err(error),
                }
            }
        }

        impl __Codec {
            #[inline(always)]
            pub const fn decode(raw: __Raw) -> #ident {
                match raw & __MASK {
                    #(#patterns => #ident::#idents,)*
                    _ => #decode_other,
                }
            }

            #[inline(always)]
            pub const fn encode(value: &#ident) -> __Raw {
                match value {
                    #(#ident::#idents => #patterns,)*
                    #encode_other
                    #unnamed
                }
            }

            #[inline(always)]
            pub const fn check(raw: __Raw) -> __packed::Outcome {
                match raw & __MASK {
                    _ if __TOTAL => __packed::Outcome::OK,
                    #(#patterns => __packed::Outcome::OK,)*
                    found => __packed::Outcome::invalid(found as __layout::u128),
                }
            }

            #[inline(always)]
            pub const fn fits(_: &#ident) -> __packed::Outcome { __packed::Outcome::OK }
        }

        #wire
    })
}

/// Declares the width and each variant's bits, and checks that those fit.
pub fn discriminants(item: &Enum<'_>) -> TokenStream {
    let (bits, raw) = (item.width.bits, item.width.integer());
    let mask = Literal::u128_unsuffixed(u128::MAX >> (128 - bits));
    let variants =
        item.variants.iter().enumerate().map(|(index, variant)| discriminant(item, index, variant));
    quote! {
        use __layout::packed::{self as __packed, Packed as __Packed};

        type __Raw = #raw;
        const __BITS: __layout::usize = #bits;
        const __MASK: __Raw = #mask;
        #(#variants)*
    }
}

/// Declares the variant's discriminant and, unless it is `other`, its bits.
fn discriminant(item: &Enum<'_>, index: usize, variant: &Variant<'_>) -> TokenStream {
    let (ident, name) = (item.ident, &variant.syntax.ident);
    let repr =
        item.repr.as_ref().map_or_else(|| quote!(__layout::isize), |repr| quote!(__layout::#repr));
    let explicit = variant.syntax.discriminant.as_ref().map(|(_, value)| value.to_token_stream());
    // Rust does not cast an enum that holds data, so its discriminants are worked out again.
    let value = match (&explicit, index.checked_sub(1)) {
        _ if item
            .variants
            .iter()
            .all(|variant| variant.syntax.fields.is_empty() && variant.other.is_none()) =>
        {
            quote!(#ident::#name as #repr)
        }
        (Some(value), _) => replace_self(value.clone(), ident),
        (None, None) => quote!(0),
        (None, Some(previous)) => {
            let previous = format_ident!("__VALUE_{previous}");
            quote!(#previous.wrapping_add(1))
        }
    };
    let (constant, pattern) = (format_ident!("__VALUE_{index}"), format_ident!("__BITS_{index}"));
    let mut items = quote!(const #constant: #repr = #value;);
    if variant.other.is_none() {
        let signed = item.width.signed;
        let verdict = |value: &Ident| quote!(__packed::check_discriminant(#value as __layout::i128, #value < 0, __BITS, #signed));
        let rule = verdict(&constant);
        // A variant that only counts on from a refused one is not reported too.
        let rule = match index
            .checked_sub(1)
            .filter(|&previous| explicit.is_none() && item.variants[previous].other.is_none())
        {
            Some(previous) => {
                let previous = verdict(&format_ident!("__VALUE_{previous}"));
                quote!(if #previous.is_some() { __layout::None } else { #rule })
            }
            None => rule,
        };
        items.extend(enforce(explicit.unwrap_or_else(|| name.to_token_stream()), rule));
        items.extend(quote!(const #pattern: __Raw = #constant as __Raw & __MASK;));
    }
    items
}

/// What becomes of the patterns that no variant names.
struct Other {
    name: TokenStream,
    items: TokenStream,
    decode: TokenStream,
    encode: TokenStream,
}

impl Other {
    fn of(item: &Enum<'_>, named: &[&Ident]) -> Self {
        let ident = item.ident;
        let other = item.variants.iter().find(|variant| variant.other.is_some());
        let Some((variant, payload)) = other
            .and_then(|other| Some((&other.syntax.ident, &other.syntax.fields.iter().next()?.ty)))
        else {
            // `decode` never sees such a pattern. The last variant stands in, where a panic would cost a branch.
            let last = named.last();
            let nothing = TokenStream::new;
            return Self {
                name: quote!(__layout::None),
                items: nothing(),
                decode: quote!(#ident::#last),
                encode: nothing(),
            };
        };
        let (name, signed) = (variant.unraw().to_string(), item.width.signed);
        let Alias { declaration, ty } = Alias::if_needed("__Payload", payload, item.input);
        let shape = quote_spanned!(ends(payload).0=> <#ty as __Packed>::SHAPE);
        let packed = quote!(<__layout::Checked<#ty, __Gate> as __packed::Packed>);
        let gate = gate(
            &format_ident!("__Gate"),
            payload,
            quote!(__packed::check_other(#shape, __BITS, #signed)),
        );
        Self {
            name: quote!(__layout::Some(#name)),
            items: quote!(#declaration #gate),
            decode: quote!(#ident::#variant(<#packed::Codec>::decode(raw as _))),
            encode: quote!(#ident::#variant(bits) => <#packed::Codec>::encode(bits) as __Raw,),
        }
    }
}

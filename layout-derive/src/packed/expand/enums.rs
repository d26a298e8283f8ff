//! Expands a packed enum.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;

use super::payloads::{self, Arm};
use super::types::{self, spell};
use super::{convert, scope, traits};
use crate::common::Runtime;
use crate::common::declaration::repeats_a_name;
use crate::common::tokens::{enforce, replace_self};
use crate::packed::model::{Enum, Variant};

pub fn expand(item: &Enum<'_>, runtime: &Runtime) -> TokenStream {
    let Enum { ident, width, order, .. } = item;
    let constants: Vec<_> =
        item.named().map(|(index, _)| format_ident!("__BITS_{index}")).collect();
    let arm = |(which, ((_, variant), bits))| match item.tag {
        Some(_) => Arm::tagged(item, variant, bits, which),
        None => Arm::unit(item, variant, bits),
    };
    let arms: Vec<_> = item.named().zip(&constants).enumerate().map(arm).collect();
    let mut items = discriminants(item);
    items.extend(arms.iter().map(|arm| arm.items.clone()));
    items.extend(item.tag.as_ref().map(|tag| payloads::description(item, tag, &arms)));
    // An enum that states no order is a number like any other, and follows the record around it.
    let follows = order.inherit || order.first.or(order.bytes).is_none();
    items.extend([
        shape(item, &constants, follows),
        methods(item),
        codec(item, &constants, &arms),
        traits::packed(ident, quote!(__SHAPE)),
        traits::wire(ident, Some(width), *order, follows),
    ]);
    items.extend(item.convert.then(|| convert::expand(ident, None, &quote!(__Raw))));
    scope(item.input, runtime, items)
}

/// For an enum that has mistakes, the checks that can still find others.
pub fn checks(item: &Enum<'_>, runtime: &Runtime) -> TokenStream {
    scope(item.input, runtime, discriminants(item))
}

/// The `other` variant, and the type that it holds.
fn other<'a>(item: &Enum<'a>) -> Option<(&'a Ident, &'a syn::Type)> {
    let syntax = item.variants.iter().find(|variant| variant.other.is_some())?.syntax;
    Some((&syntax.ident, &syntax.fields.iter().next()?.ty))
}

fn shape(item: &Enum<'_>, constants: &[Ident], follows: bool) -> TokenStream {
    let option = |value: Option<TokenStream>| {
        value.map_or_else(|| quote!(__layout::None), |value| quote!(__layout::Some(#value)))
    };
    let (name, bits, bit_order) =
        (item.ident.unraw().to_string(), item.width.bits, item.order.bit_order());
    let names = item.named().map(|(_, variant)| variant.syntax.ident.unraw().to_string());
    let other = option(other(item).map(|(name, _)| name.unraw().to_string().into_token_stream()));
    let byte_order = option((!follows).then(|| item.order.byte_order()));
    let payloads = option(
        item.tag
            .as_ref()
            .map(|_| quote!(__packed::Payloads { layout: __LAYOUT, is_named: __Codec::is_named })),
    );
    quote! {
        const __VARIANTS: &__packed::Variants = &__packed::Variants {
            name: #name,
            named: &[#((#names, #constants as __layout::u128)),*],
            other: #other,
            bit_order: #bit_order,
            byte_order: #byte_order,
            payloads: #payloads,
        };
        const __SHAPE: &__packed::Shape = &__packed::Shape::of_enum(#bits, __VARIANTS, __Codec::check(0).is_ok());
        type __IsTotal = __packed::Holds<{ __packed::Shape::of_enum(#bits, __VARIANTS, true).total }>;
    }
}

fn methods(item: &Enum<'_>) -> TokenStream {
    let (ident, bits) = (item.ident, item.width.bits);
    let panics = item.tag.as_ref().map(|_| {
        quote!(#[doc = " Spare ones are zero. Panics if a narrowed field's value does not fit."] #[track_caller])
    });
    quote! {
        impl #ident {
            /// The width.
            pub const BITS: __layout::usize = #bits;

            /// The bits, right-aligned.
            #panics
            #[inline(always)]
            pub const fn to_bits(&self) -> __Raw { __Codec::encode(self) }

            /// Takes right-aligned bits, and ignores those past the width. Exists only where every pattern is valid.
            #[inline(always)]
            pub const fn from_bits(bits: __Raw) -> Self where for<'a> Self: __packed::Total { __Codec::decode(bits) }

            /// Takes right-aligned bits, ignores those past the width, and refuses an invalid pattern.
            #[inline]
            pub const fn try_from_bits(bits: __Raw) -> __layout::Result<Self, __packed::Error> {
                match __Codec::check(bits).or(__SHAPE, bits) {
                    __layout::Ok(bits) => __layout::Ok(__Codec::decode(bits)),
                    __layout::Err(error) => __layout::Err(error),
                }
            }
        }
    }
}

fn codec(item: &Enum<'_>, constants: &[Ident], arms: &[Arm]) -> TokenStream {
    let (ident, mask, ok) = (item.ident, item.width.mask(), quote!(__packed::Outcome::OK));
    let (shift, tag_mask) = (payloads::tag_shift(item), item.tag_width().mask());
    let tag = if item.order.is_msb() {
        quote!(raw >> #shift & #tag_mask)
    } else {
        quote!(raw & #tag_mask)
    };
    let (mut items, mut encode_rest) = (TokenStream::new(), TokenStream::new());
    let (decode_rest, check) = match other(item) {
        Some((name, ty)) => {
            let (bits, signed) = (item.width.bits, item.width.signed);
            let (spelt, fits) =
                (spell(ty, "__Other", item.input, &mut items), format_ident!("__OtherFits"));
            let (shape, path) =
                (types::shape(&spelt, "Packed"), types::checked(&spelt, "Packed", &fits));
            items.extend(types::check(
                &fits,
                ty,
                quote!(__packed::check_other(#shape, #bits, #signed)),
            ));
            encode_rest = quote!(#ident::#name(bits) => #path::Codec::encode(bits) as __Raw,);
            (quote!(#ident::#name(#path::Codec::decode(raw as _))), ok.clone())
        }
        // `decode` never sees such a pattern. The last variant stands in, where a panic would cost a branch.
        None => {
            (arms.last().map(|arm| &arm.decode).to_token_stream(), quote!(Self::check_named(raw)))
        }
    };
    // rustc reports a repeated name, and would again for code that missed a variant.
    encode_rest.extend(repeats_a_name(item.input).then(|| quote!(_ => loop {},)));
    let has_other = other(item).is_some();
    let decodes = arms.iter().zip(constants).map(|(Arm { decode, is_valid, .. }, bits)| {
        let guard = is_valid.iter().filter(|_| has_other);
        quote!(#bits #(if #guard)* => #decode,)
    });
    let encodes = arms.iter().map(|Arm { pattern, encode, .. }| quote!(#pattern => #encode,));
    let checks = arms.iter().map(|arm| &arm.check);
    let fits = arms.iter().map(|Arm { pattern, fits, .. }| quote!(#pattern => #fits,));
    let fits = if item.tag.is_some() { quote!(match value { #(#fits)* _ => #ok }) } else { ok };
    let caller = item.tag.as_ref().map(|_| quote!(#[track_caller]));
    quote! {
        #items

        impl __Codec {
            #[inline(always)]
            pub const fn decode(raw: __Raw) -> #ident {
                match #tag { #(#decodes)* _ => #decode_rest }
            }

            #[inline(always)]
            #caller
            pub const fn encode(value: &#ident) -> __Raw {
                match value { #(#encodes)* #encode_rest }
            }

            #[inline(always)]
            const fn check_named(raw: __Raw) -> __packed::Outcome {
                match #tag {
                    #(#constants => #checks,)*
                    _ => __packed::Outcome::invalid((raw & #mask) as __layout::u128),
                }
            }

            #[inline(always)]
            pub const fn check(raw: __Raw) -> __packed::Outcome { #check }

            #[inline(always)]
            pub const fn fits<__Room>(value: &#ident) -> __packed::Outcome { #fits }
        }
    }
}

/// Declares the storage and each variant's bits, and checks that those fit.
fn discriminants(item: &Enum<'_>) -> TokenStream {
    let raw = item.width.integer();
    let variants =
        item.variants.iter().enumerate().map(|(index, variant)| discriminant(item, index, variant));
    quote! {
        type __Raw = __layout::#raw;
        #(#variants)*
    }
}

/// Declares the variant's discriminant and, unless it is `other`, its bits.
fn discriminant(item: &Enum<'_>, index: usize, variant: &Variant<'_>) -> TokenStream {
    let (ident, name) = (item.ident, &variant.syntax.ident);
    let repr =
        item.repr.as_ref().map_or_else(|| quote!(__layout::isize), |repr| quote!(__layout::#repr));
    let explicit = variant.syntax.discriminant.as_ref().map(|(_, value)| value.to_token_stream());
    let is_unit = |variant: &Variant<'_>| matches!(variant.syntax.fields, syn::Fields::Unit);
    // Rust does not cast an enum that holds data, so its discriminants are worked out again.
    let value = match (&explicit, index.checked_sub(1)) {
        _ if item.variants.iter().all(is_unit) => quote!(#ident::#name as #repr),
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
        let (width, holder) = (item.tag_width(), if item.tag.is_some() { "tag" } else { "enum" });
        let (bits, signed, mask) = (width.bits, width.signed, width.mask());
        let verdict = |value: &Ident| quote!(__packed::check_discriminant(#value as __layout::i128, #value < 0, (#bits, #signed), #holder));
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
        items.extend(quote!(const #pattern: __Raw = #constant as __Raw & #mask;));
    }
    items
}

//! The constants, methods and operators of a `flags` struct.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::access::Site;
use super::model::Struct;
use crate::common::Companion;
use crate::common::tokens::at;

/// The names that `flags` adds.
pub const ITEMS: [&str; 8] =
    ["ALL", "NONE", "contains", "intersects", "is_empty", "union", "intersection", "difference"];

pub fn expand(item: &Struct<'_>, bits: &Companion, sites: &[Site<'_>]) -> TokenStream {
    let end = item.end();
    let constants = sites.iter().filter_map(|Site { field, index, .. }| {
        let (name, vis, docs) = (Ident::new(&field.flag_name()?, at(field.span)), &field.vis, &field.docs);
        let summary = format!(" The bits of `{}`, and no others.\n", field.name);
        Some(quote!(#[doc = #summary] #(#docs)* #vis const #name: Self = Self(__Store::mask(&__FIELDS[#index]) #end);))
    });
    let (or, and, without) = (
        quote!(__Store::or(self.0, other.0)),
        quote!(__Store::and(self.0, other.0)),
        quote!(__Store::and(self.0, __Store::not(other.0, __BITS))),
    );
    let xor = quote!(__Store::xor(self.0, other.0));
    let operators = [("BitOr", &or), ("BitAnd", &and), ("Sub", &without), ("BitXor", &xor)];
    let operators = operators.into_iter().map(|(name, result)| {
        let (operator, assign) = (format_ident!("{name}"), format_ident!("{name}Assign"));
        let method = format_ident!("{}", name.to_lowercase());
        let assign_method = format_ident!("{method}_assign");
        quote! {
            impl __layout::ops::#operator for #bits {
                type Output = Self;

                #[inline(always)]
                fn #method(self, other: Self) -> Self { Self(#result #end) }
            }

            impl __layout::ops::#assign for #bits {
                #[inline(always)]
                fn #assign_method(&mut self, other: Self) { *self = __layout::ops::#operator::#method(*self, other); }
            }
        }
    });
    quote! {
        impl #bits {
            #(#constants)*

            /// No bit set.
            pub const NONE: Self = Self(__Store::ZERO #end);

            /// Every `bool` field set, and no other bit.
            pub const ALL: Self = {
                let (fields, mut raw, mut index) = (__LAYOUT.fields(), __Store::ZERO, 0);
                while index < fields.len() {
                    if fields[index].__is_flag() {
                        raw = __Store::or(raw, __Store::mask(&fields[index]));
                    }
                    index += 1;
                }
                Self(raw #end)
            };

            /// Whether no bit is set, named or not.
            #[inline(always)]
            pub const fn is_empty(self) -> __layout::bool { __Store::is_zero(self.0) }

            /// Whether every bit of `other` is set here.
            #[inline(always)]
            pub const fn contains(self, other: Self) -> __layout::bool {
                __Store::is_zero(__Store::and(other.0, __Store::not(self.0, __BITS)))
            }

            /// Whether any bit of `other` is set here.
            #[inline(always)]
            pub const fn intersects(self, other: Self) -> __layout::bool { !__Store::is_zero(#and) }

            /// `self | other`, for constants.
            #[inline(always)]
            #[must_use]
            pub const fn union(self, other: Self) -> Self { Self(#or #end) }

            /// `self & other`, for constants.
            #[inline(always)]
            #[must_use]
            pub const fn intersection(self, other: Self) -> Self { Self(#and #end) }

            /// `self - other`, for constants.
            #[inline(always)]
            #[must_use]
            pub const fn difference(self, other: Self) -> Self { Self(#without #end) }
        }

        #(#operators)*

        /// Flips every bit, named or not, so that `value & !FLAG` keeps the unnamed ones.
        impl __layout::ops::Not for #bits {
            type Output = Self;

            #[inline(always)]
            fn not(self) -> Self { Self(__Store::not(self.0, __BITS) #end) }
        }
    }
}

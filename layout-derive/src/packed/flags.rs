//! The constants, methods and operators of a `flags` struct.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::access::Site;
use super::model::Struct;
use crate::common::tokens::at;

/// The names that `flags` adds.
pub const ITEMS: [&str; 8] =
    ["ALL", "NONE", "contains", "intersects", "is_empty", "union", "intersection", "difference"];

pub fn expand(item: &Struct<'_>, bits: &Ident, sites: &[Site<'_>]) -> TokenStream {
    let end = item.end();
    let constants = sites.iter().filter_map(|Site { field, index, .. }| {
        let (name, vis, docs) = (Ident::new(&field.flag_name()?, at(field.span)), &field.vis, &field.docs);
        let summary = format!(" The bits of `{}`, and no others.\n", field.name);
        Some(quote!(#[doc = #summary] #(#docs)* #vis const #name: Self = Self(__Store::mask(&__FIELDS[#index]) #end);))
    });
    let operators = [
        (
            quote!(BitOr),
            quote!(bitor),
            quote!(BitOrAssign),
            quote!(bitor_assign),
            quote!(Self::union(self, other)),
        ),
        (
            quote!(BitAnd),
            quote!(bitand),
            quote!(BitAndAssign),
            quote!(bitand_assign),
            quote!(Self::intersection(self, other)),
        ),
        (
            quote!(Sub),
            quote!(sub),
            quote!(SubAssign),
            quote!(sub_assign),
            quote!(Self::difference(self, other)),
        ),
        (
            quote!(BitXor),
            quote!(bitxor),
            quote!(BitXorAssign),
            quote!(bitxor_assign),
            quote!(Self(__Store::xor(self.0, other.0) #end)),
        ),
    ];
    let operators = operators.into_iter().map(|(operator, method, assign, assign_method, result)| {
        quote! {
            impl __layout::ops::#operator for #bits {
                type Output = Self;

                #[inline(always)]
                fn #method(self, other: Self) -> Self { #result }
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
            pub const fn contains(self, other: Self) -> __layout::bool { other.difference(self).is_empty() }

            /// Whether any bit of `other` is set here.
            #[inline(always)]
            pub const fn intersects(self, other: Self) -> __layout::bool { !self.intersection(other).is_empty() }

            /// `self | other`, for constants.
            #[inline(always)]
            #[must_use]
            pub const fn union(self, other: Self) -> Self { Self(__Store::or(self.0, other.0) #end) }

            /// `self & other`, for constants.
            #[inline(always)]
            #[must_use]
            pub const fn intersection(self, other: Self) -> Self { Self(__Store::and(self.0, other.0) #end) }

            /// `self - other`, for constants.
            #[inline(always)]
            #[must_use]
            pub const fn difference(self, other: Self) -> Self { Self(__Store::and(self.0, __Store::not(other.0, __BITS)) #end) }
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

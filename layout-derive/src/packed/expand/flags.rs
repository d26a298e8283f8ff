//! The constants, methods and operators of a `flags` struct.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::field::Site;
use crate::common::tokens::at;
use crate::packed::model::{Field, Struct};

/// What gives a type `Flags` and `FlagsMut`. It goes without a trait if a getter has the name of one
/// of that trait's calls.
fn traits(item: &Struct<'_>) -> TokenStream {
    let bits = &item.bits;
    let are_free = |calls: &[&str]| {
        !item.fields.iter().any(|field| field.has_getter() && calls.contains(&&*field.stem))
    };
    let lists = are_free(&["iter", "iter_names", "names"]).then(|| {
        quote! {
            impl __layout::ops::Deref for #bits {
                type Target = __packed::Listing<Self>;

                #[inline(always)]
                fn deref(&self) -> &Self::Target { __packed::listing(self) }
            }
        }
    });
    let changes = are_free(&["insert", "remove", "toggle", "set"])
        .then(|| quote!(impl __packed::Changes for #bits {}));
    quote!(#lists #changes)
}

pub fn expand(item: &Struct<'_>, sites: &[Site<'_>]) -> TokenStream {
    let (bits, traits) = (&item.bits, traits(item));
    let flags = sites.iter().filter_map(|site| Some((site.field.flag_name()?, site)));
    let (names, sites): (Vec<_>, Vec<_>) = flags.unzip();
    let constants = names.iter().zip(&sites).map(|(name, Site { field, index, .. })| {
        let (name, docs) = (Ident::new(name, at(field.span)), field.copied_docs());
        let Field { vis, marks, .. } = field;
        let summary = format!(" The bits of `{}`, and no others.\n", field.name);
        quote!(#[doc = #summary] #docs #(#marks)* #vis const #name: Self = __packed::flag(#index);)
    });
    let indices = sites.iter().map(|site| &site.index);
    let combine = |a: &TokenStream, name, symbol, b: &TokenStream| match item.integer() {
        Some(_) => quote!(Self(#a.0 #symbol #b.0)),
        None => quote!(__packed::combine(#a, __packed::Operator::#name, #b)),
    };
    let is_zero = |value: &TokenStream| match item.integer() {
        Some(_) => quote!((#value.0 == 0)),
        None => quote!(__packed::is_zero(#value)),
    };
    let (this, other) = (quote!(self), quote!(other));
    let or = combine(&this, quote!(Or), quote!(|), &other);
    let and = combine(&this, quote!(And), quote!(&), &other);
    let xor = combine(&this, quote!(Xor), quote!(^), &other);
    let without = |a, b| combine(a, quote!(Without), quote!(&!), b);
    let full = quote!((const { __packed::full::<Self>() }));
    let (difference, missing, not) =
        (without(&this, &other), without(&other, &this), without(&full, &this));
    let (is_empty, contains, is_apart) = (is_zero(&this), is_zero(&missing), is_zero(&and));
    let operators = [("BitOr", &or), ("BitAnd", &and), ("Sub", &difference), ("BitXor", &xor)];
    let operators = operators.into_iter().map(|(name, result)| {
        let (operator, assign) = (format_ident!("{name}"), format_ident!("{name}Assign"));
        let method = format_ident!("{}", name.to_lowercase());
        let assign_method = format_ident!("{method}_assign");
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
            pub const NONE: Self = __packed::zero();

            /// Every `bool` field set, and no other bit.
            pub const ALL: Self = __packed::all_flags();

            /// Whether no bit is set, named or not.
            #[inline(always)]
            pub const fn is_empty(self) -> __layout::bool { #is_empty }

            /// Whether every bit of `other` is set here.
            #[inline(always)]
            pub const fn contains(self, other: Self) -> __layout::bool { #contains }

            /// Whether any bit of `other` is set here.
            #[inline(always)]
            pub const fn intersects(self, other: Self) -> __layout::bool { !#is_apart }

            /// `self | other`, for constants.
            #[inline(always)]
            #[must_use]
            pub const fn union(self, other: Self) -> Self { #or }

            /// `self & other`, for constants.
            #[inline(always)]
            #[must_use]
            pub const fn intersection(self, other: Self) -> Self { #and }

            /// `self - other`, for constants.
            #[inline(always)]
            #[must_use]
            pub const fn difference(self, other: Self) -> Self { #difference }
        }

        impl __packed::Named for #bits {
            const NAMED_FLAGS: &'static [(&'static ::core::primitive::str, Self)] = &[#((#names, __packed::flag(#indices))),*];
        }

        #traits

        #(#operators)*

        /// Flips every bit, named or not, so that `value & !FLAG` keeps the unnamed ones.
        impl __layout::ops::Not for #bits {
            type Output = Self;

            #[inline(always)]
            fn not(self) -> Self { #not }
        }
    }
}

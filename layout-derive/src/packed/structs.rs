//! Expands a packed struct: its `…Bits` type and the conversions between the two.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::access::{Site, outcome};
use super::model::{Fault, Field, Struct, Width, bits_ident};
use super::{accessors, flags, rules, table, traits};
use crate::common::declaration::repeats_a_name;
use crate::common::{Companion, Runtime};

pub fn expand(item: &Struct<'_>, runtime: &Runtime) -> TokenStream {
    let ident = item.ident;
    let mut bits = Companion::new(bits_ident(ident));
    let declaration = declaration(item, &mut bits);
    let sites = Site::all(item);
    // A small value is cheapest by value, above all in a debug build, and a wide one by reference.
    let receiver = if item.width.as_ref().and_then(Width::integer).is_some() {
        quote!(self)
    } else {
        quote!(&self)
    };
    let accessors = sites.iter().map(|site| accessors::expand(site, &receiver));
    let is_valid_rust = !repeats_a_name(item.input);
    let fields: Vec<_> =
        sites.iter().filter(|site| is_valid_rust && site.field.member.is_some()).collect();
    let parts = [
        bits.impls(),
        table::layout(item, &sites),
        table::constants(item, &sites),
        rules::of_layout(item, &sites),
        rules::of_fields(&sites),
        rules::of_presets(&sites),
        plain_methods(item, &bits),
        bits_methods(item, &bits, &receiver),
        quote!(impl #bits { #(#accessors)* }),
        codec(item, &bits, &fields),
        traits::packed(ident, &quote!(__START)),
        traits::wire(ident, &quote!(__ORDER)),
        traits::wire(&bits, &quote!(__ORDER)),
        bits_traits(item, &bits),
        if item.flags.is_some() { flags::expand(item, &bits, &sites) } else { TokenStream::new() },
    ];
    let items = runtime.scope(TokenStream::from_iter(parts));
    quote!(#declaration #items)
}

fn declaration(item: &Struct<'_>, bits: &mut Companion) -> TokenStream {
    let storage = match item.width.as_ref().and_then(Width::integer_name) {
        Some(integer) => quote!(::core::primitive::#integer),
        None => bits.field_type(quote!(__Raw)),
    };
    let (vis, end, name, own) = (
        Companion::visibility(item.vis),
        item.end().map(|_| quote!(, pub(super) ())),
        item.ident.unraw(),
        bits.ident(),
    );
    let docs =
        format!(" The packed form of [`{name}`](super::{name}). It always holds a valid value.");
    let declaration = quote! {
        #[doc = #docs]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
        #[repr(transparent)]
        #vis struct #own(pub(super) #storage #end);
    };
    bits.declare(item.vis, &declaration)
}

/// For a struct that has mistakes, the checks that can still find others.
pub fn checks(mut item: Struct<'_>, runtime: &Runtime) -> TokenStream {
    let has_place = |field: &Field| field.fault != Some(Fault::InPlace);
    let mut members = item.fields.iter().filter(|field| field.member.is_some()).peekable();
    let is_whole = members.peek().is_some() && members.all(has_place);
    item.fields.retain(has_place);
    let sites = Site::all(&item);
    let mut checks = vec![table::layout(&item, &sites), rules::of_fields(&sites)];
    if is_whole {
        checks.extend([
            table::constants(&item, &sites),
            rules::of_layout(&item, &sites),
            rules::of_presets(&sites),
        ]);
    }
    runtime.scope(TokenStream::from_iter(checks))
}

fn plain_methods(item: &Struct<'_>, bits: &Companion) -> TokenStream {
    let (ident, end) = (item.ident, item.end());
    quote! {
        impl #ident {
            /// The width.
            pub const BITS: __layout::usize = __BITS;

            /// The names, offsets and widths of the fields. `Display` draws them.
            pub const LAYOUT: __packed::Layout = *__LAYOUT;

            /// The packed form. Panics if a narrowed field's value does not fit.
            #[inline(always)]
            #[must_use]
            #[track_caller]
            pub const fn pack(&self) -> #bits { __Codec::pack(self) }

            /// The packed form, or an error that names a narrowed field whose value does not fit.
            #[inline]
            pub const fn try_pack(&self) -> __layout::Result<#bits, __packed::Error> {
                let outcome = __Codec::fits(self);
                outcome.or::<Self, _>(if outcome.is_ok() { __Codec::pack(self) } else { #bits(__Store::ZERO #end) })
            }
        }
    }
}

fn bits_methods(item: &Struct<'_>, bits: &Companion, receiver: &TokenStream) -> TokenStream {
    let (ident, end) = (item.ident, item.end());
    let len = item.width.as_ref().map_or_else(
        || quote!(__BITS.div_ceil(8)),
        |width| quote::ToTokens::into_token_stream(width.bits.div_ceil(8)),
    );
    let checked = quote!(__Codec::check(raw).or::<#ident, _>(Self(raw #end)));
    let integer_methods = |integer: TokenStream, trim: TokenStream, bound: TokenStream| {
        quote! {
            /// The bits, right-aligned.
            #[inline(always)]
            pub const fn to_bits(#receiver) -> #integer where #bound { self.0 }

            /// Takes right-aligned bits, and ignores those past the width. Exists only where every
            /// pattern is valid.
            #[inline(always)]
            pub const fn from_bits(bits: #integer) -> Self where for<'a> Self: __packed::Total, #bound { Self(#trim #end) }

            /// Takes right-aligned bits, ignores those past the width, and refuses an invalid pattern.
            #[inline]
            pub const fn try_from_bits(bits: #integer) -> __layout::Result<Self, __packed::Error> where #bound {
                let raw = #trim;
                #checked
            }
        }
    };
    let integer_methods = match &item.width {
        Some(width) => width.integer().map(|integer| {
            let mask = proc_macro2::Literal::u128_unsuffixed(u128::MAX >> (128 - width.bits));
            integer_methods(integer, quote!(bits & #mask), TokenStream::new())
        }),
        None => Some(integer_methods(
            quote!(__Raw),
            quote!(__Store::trim(bits, __BITS)),
            quote!(for<'a> __Raw: __packed::Integral),
        )),
    };
    quote! {
        impl #bits {
            /// Each field's default, or else zero. Exists only where that is a valid value.
            #[inline(always)]
            pub const fn new() -> Self
            where
                for<'a> __HasStart: __packed::Starts<#ident>,
            {
                Self(__START #end)
            }

            /// The plain form.
            #[inline(always)]
            pub const fn unpack(#receiver) -> #ident { __Codec::unpack(&self.0) }

            #integer_methods

            /// The bytes, in the struct's byte order. Spare bits are zero.
            #[inline(always)]
            pub const fn to_bytes(#receiver) -> [__layout::u8; #len] {
                __Store::to_bytes(self.0, __BITS, __ORDER)
            }

            /// Takes bytes, and ignores spare bits. Exists only where every pattern is valid.
            #[inline(always)]
            pub const fn from_bytes(bytes: [__layout::u8; #len]) -> Self where for<'a> Self: __packed::Total {
                Self(__Store::from_bytes(&bytes, __BITS, __ORDER) #end)
            }

            /// Takes bytes, ignores spare bits, and refuses an invalid pattern.
            #[inline]
            pub const fn try_from_bytes(bytes: [__layout::u8; #len]) -> __layout::Result<Self, __packed::Error> {
                let raw = __Store::from_bytes(&bytes, __BITS, __ORDER);
                #checked
            }
        }
    }
}

/// Lets the struct be a field of others.
fn codec(item: &Struct<'_>, bits: &Companion, fields: &[&Site<'_>]) -> TokenStream {
    let (ident, end, raw) = (item.ident, item.end(), quote!(raw));
    let members = fields.iter().map(|site| &site.field.member);
    let reads = fields.iter().map(|site| site.read(&quote!((*raw)), None));
    let plain =
        if fields.is_empty() { quote!(loop {}) } else { quote!(#ident { #(#members: #reads),* }) };
    let writes = fields.iter().map(|site| {
        let member = &site.field.member;
        if site.field.is_fixed() {
            // The borrow keeps rustc from calling the field dead.
            let write = site.write_start(&raw);
            quote!(let _ = &value.#member; #write)
        } else {
            site.write(&raw, None, &quote!(value.#member))
        }
    });
    let check = outcome(fields.iter().map(|site| site.check(&quote!(raw))));
    let fits = outcome(fields.iter().filter(|site| !site.field.is_fixed()).map(|site| {
        let member = &site.field.member;
        site.fits(None, &quote!(value.#member))
    }));
    quote! {
        impl __Codec {
            #[inline]
            const fn unpack(raw: &__Raw) -> #ident { #plain }

            #[inline(always)]
            pub const fn decode(raw: __Raw) -> #ident { Self::unpack(&raw) }

            #[inline]
            #[track_caller]
            const fn pack(value: &#ident) -> #bits {
                let mut raw = __Store::ZERO;
                #(#writes)*
                #bits(raw #end)
            }

            #[inline(always)]
            pub const fn encode(value: &#ident) -> __Raw { Self::pack(value).0 }

            #[inline]
            pub const fn check(raw: __Raw) -> __packed::Outcome { if __TOTAL { __packed::Outcome::OK } else #check }

            #[inline]
            pub const fn fits(value: &#ident) -> __packed::Outcome #fits
        }
    }
}

fn bits_traits(item: &Struct<'_>, bits: &Companion) -> TokenStream {
    let (ident, end, name) = (item.ident, item.end(), bits.ident().to_string());
    let serde = item.serde.then(|| {
        quote! {
            impl __layout::serde::Serialize for #bits {
                fn serialize<__S: __layout::serde::Serializer>(&self, serializer: __S) -> __layout::Result<__S::Ok, __S::Error> {
                    __packed::serialize(*self, __ORDER, serializer)
                }
            }

            impl<'de> __layout::serde::Deserialize<'de> for #bits {
                fn deserialize<__D: __layout::serde::Deserializer<'de>>(deserializer: __D) -> __layout::Result<Self, __D::Error> {
                    __packed::deserialize(__ORDER, deserializer)
                }
            }
        }
    });
    let defmt = item.defmt.then(|| {
        quote! {
            impl __layout::defmt::Format for #bits {
                fn format(&self, formatter: __layout::defmt::Formatter<'_>) {
                    use __layout::defmt;
                    defmt::write!(formatter, "{}", __Codec::unpack(&self.0));
                }
            }
        }
    });
    quote! {
        // SAFETY: the type is declared above as `repr(transparent)` over `__Raw`.
        unsafe impl __packed::Wraps for #bits {
            type Plain = #ident;
        }

        type __HasStart = __packed::Holds<{ __SHAPE.starts() }>;

        impl __layout::default::Default for #bits
        where
            for<'a> __HasStart: __packed::Starts<#ident>,
        {
            #[inline]
            fn default() -> Self { Self(__START #end) }
        }

        impl __layout::fmt::Debug for #bits {
            fn fmt(&self, f: &mut __layout::fmt::Formatter<'_>) -> __layout::fmt::Result {
                __packed::debug(*self, #name, f)
            }
        }

        #serde
        #defmt
    }
}

//! Expands a packed struct: its `…Bits` type and the conversions between the two.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::field::{Holder, Site, bare_number, first_fault};
use super::{accessors, convert, flags, foreign, rules, scope, table, traits};
use crate::common::Runtime;
use crate::common::declaration::{allow_deprecated, marks, repeats_a_name};
use crate::common::tokens::{ends, enforce};
use crate::packed::model::{Fault, Field, Struct, is_ordering};

pub fn expand(item: &Struct<'_>, runtime: &Runtime) -> TokenStream {
    let (Struct { ident, bits, order, .. }, holder) = (item, holder(item));
    let (width, sites) = (item.width.as_ref(), Site::all(&holder, &item.fields));
    let is_valid_rust = !repeats_a_name(item.input);
    let fields: Vec<_> =
        sites.iter().filter(|site| is_valid_rust && site.field.member.is_some()).collect();
    let (start, shape) = start(item, &sites);
    let parts = [
        description(item, &sites),
        rules::of_struct(item, &sites),
        rules::of_fields(&sites),
        rules::of_presets(&sites),
        table::places(&sites),
        start,
        plain_methods(item, &fields),
        bits_methods(item, &fields),
        accessors::expand(item, &sites),
        codec(item, &fields),
        traits::packed(ident, shape),
        bits_traits(item),
        foreign::expand(item),
        traits::wire(ident, width, *order, order.inherit),
        traits::wire(bits, width, *order, order.inherit),
    ];
    let mut items = TokenStream::from_iter(parts);
    items.extend(item.flags.as_ref().map(|_| flags::expand(item, &sites)));
    if item.convert {
        items.extend(convert::expand(ident, Some(bits), &integer_or(item, quote!(__Bytes))));
    }
    let (declaration, items) = (declaration(item, runtime), scope(item.input, runtime, items));
    quote!(#declaration #items)
}

/// For a struct that has mistakes, the checks that can still find others.
pub fn checks(mut item: Struct<'_>, runtime: &Runtime) -> TokenStream {
    let has_place = |field: &Field| field.fault != Some(Fault::InPlace);
    let mut members = item.fields.iter().filter(|field| field.member.is_some()).peekable();
    let is_whole = members.peek().is_some() && members.all(has_place);
    item.fields.retain(has_place);
    if item.fields.is_empty() {
        return TokenStream::new();
    }
    let holder = holder(&item);
    let sites = Site::all(&holder, &item.fields);
    let mut checks = description(&item, &sites);
    checks.extend(rules::of_fields(&sites));
    checks.extend(is_whole.then(|| rules::of_struct(&item, &sites)));
    scope(item.input, runtime, checks)
}

fn holder<'a>(item: &Struct<'a>) -> Holder<'a> {
    let (ident, bits, integer) = (item.ident, &item.bits, item.integer());
    Holder {
        input: item.input,
        name: ident.to_string(),
        prefix: "__Field".into(),
        ty: quote!(#bits),
        first: 0,
        is_integer: integer.is_some(),
        storage: if integer.is_some() { quote!(__Raw) } else { quote!(__packed::Stored<#ident>) },
    }
}

fn declaration(item: &Struct<'_>, runtime: &Runtime) -> TokenStream {
    let (Struct { ident, bits, .. }, vis, name) = (item, &item.input.vis, item.ident.unraw());
    let (path, len) = (runtime.path(), traits::len(item.width.as_ref()));
    let fields = match (item.integer(), &item.width) {
        (Some(integer), _) => quote!(::core::primitive::#integer),
        (None, Some(_)) => quote!([::core::primitive::u8; #len]),
        // The storage is worked out through `Packed`. As the last field it would be needed to tell
        // that the type is `Sized`, which checking the implementations of `Packed` asks: a cycle.
        (None, None) => quote!(#path::__private::packed::Stored<#ident>, ()),
    };
    // The orderings are exempt from a rule, so they must be the real ones, whatever is in scope.
    let derives = item.derives.iter().map(|path| match path.segments.last() {
        Some(last) if is_ordering(path) => quote::quote_spanned!(ends(path).0=> ::core::cmp::#last),
        _ => quote!(#path),
    });
    let docs = format!(
        " The packed form of [`{name}`]. It always holds a valid value. [`{name}::LAYOUT`] says where \
         each field lies, and prints as a diagram."
    );
    let (marks, allow) = (marks(&item.input.attrs), allow_deprecated(item.input));
    quote! {
        #[doc = #docs]
        #(#marks)*
        #allow
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::cmp::PartialEq, ::core::hash::Hash #(, #derives)*)]
        #[repr(transparent)]
        #vis struct #bits(#fields);
    }
}

/// Declares `__LAYOUT`, `__IsTotal` and `__Raw`.
fn description(item: &Struct<'_>, sites: &[Site<'_>]) -> TokenStream {
    let (drafts, width) = (table::drafts(sites), item.width.as_ref().map(|width| width.bits));
    let fields = table::fields(item.order, width, sites.iter().map(table::entry).collect());
    let layout = table::layout(item.ident, item.order, quote!(__FIELDS));
    let (len, big) = (traits::len(item.width.as_ref()), item.order.is_big());
    let pad = match width {
        _ if !item.order.is_msb() => quote!(0),
        Some(bits) => {
            quote::ToTokens::into_token_stream(Literal::usize_unsuffixed(bits.wrapping_neg() % 8))
        }
        None => quote!({ __LAYOUT.bits.wrapping_neg() % 8 }),
    };
    let raw = integer_or(item, quote!(__packed::Bytes<#len, #big, #pad>));
    quote! {
        #drafts
        const __FIELDS: &[__packed::Field] = #fields;
        const __LAYOUT: &__packed::Layout = &#layout;
        type __IsTotal = __packed::Holds<{ __LAYOUT.is_total() }>;
        type __Raw = #raw;
    }
}

/// The integer that holds the struct, or past 128 bits the type `wide`.
fn integer_or(item: &Struct<'_>, wide: TokenStream) -> TokenStream {
    let ident = item.ident;
    match (item.integer(), &item.width) {
        (Some(integer), _) => quote!(__layout::#integer),
        (None, Some(_)) => wide,
        (None, None) => quote! {
            <__packed::Width<{ __packed::class_of(__LAYOUT.bits) }> as __packed::Storage<#ident, #wide>>::Type
        },
    }
}

/// The struct's `Shape`, which has the value of `new()`, after the items that it needs. Those are
/// `__START`, `__FIXED` and `__RESET`, where the struct gives values.
fn start(item: &Struct<'_>, sites: &[Site<'_>]) -> (TokenStream, TokenStream) {
    let storage = &sites[0].holder.storage;
    let (mut items, whole) = (TokenStream::new(), item.reset.is_some());
    if !whole && item.fields.iter().all(|field| field.preset.is_none()) {
        let (bits, len) = (&item.bits, traits::len(item.width.as_ref()));
        return (items, quote!(__packed::shape::<#bits, #len>()));
    }
    let from = if whole { quote!(__RESET) } else { quote!(__packed::start::<__Raw>(__LAYOUT)) };
    let start = table::with_presets(from, sites.iter());
    items.extend(quote!(const __START: #storage = #start;));
    if sites.iter().any(|site| site.field.is_fixed()) {
        let zero = quote!(__packed::number::<__Raw>(0, 0));
        let fixed = table::with_presets(zero, sites.iter().filter(|site| site.field.is_fixed()));
        items.extend(quote!(const __FIXED: #storage = #fixed;));
    }
    if let Some(written) = &item.reset {
        let value = match bare_number(written) {
            Some((negative, digits)) => {
                let rule = quote!(__packed::check_reset_number(__LAYOUT.bits, #negative, #digits));
                items.extend(enforce(written, rule));
                quote!(__packed::number::<__Raw>(#digits, __LAYOUT.bits))
            }
            None => written.clone(),
        };
        let [reset, start] =
            [quote!(__RESET), quote!(__START)].map(|raw| quote!(__packed::stored::<__Raw>(&#raw)));
        let outcome = quote!(__Codec::check(__packed::recast(__START)));
        items.extend(quote!(const __RESET: #storage = #value;));
        items.extend(enforce(
            written,
            quote!(__packed::check_reset(__LAYOUT, #reset, #start, #outcome)),
        ));
    }
    (
        items,
        quote!(&__packed::Shape::of_struct(__LAYOUT, &__packed::stored::<__Raw>(&__START), #whole)),
    )
}

fn plain_methods(item: &Struct<'_>, fields: &[&Site<'_>]) -> TokenStream {
    let Struct { ident, bits, .. } = item;
    let start = match item.integer() {
        _ if item.fields.iter().any(Field::is_fixed) => quote!(__FIXED),
        Some(_) => quote!(0),
        None => quote!(__packed::zero::<#bits>().0),
    };
    let writes = fields.iter().map(|site @ Site { field: Field { member, .. }, .. }| {
        // The borrow keeps rustc from calling a fixed field dead.
        let borrow = site.field.is_fixed().then(|| quote!(let _ = &self.#member;));
        borrow.unwrap_or_else(|| site.write(&quote!(raw), None, &quote!(self.#member)))
    });
    let (storage, end) = (holder(item).storage, item.width.is_none().then(|| quote!(, ())));
    quote! {
        impl #ident {
            /// The width.
            pub const BITS: __layout::usize = __LAYOUT.bits;

            /// The names, offsets and widths of the fields. `Display` draws them.
            pub const LAYOUT: __packed::Layout = *__LAYOUT;

            /// The packed form. Panics if a narrowed field's value does not fit.
            #[inline]
            #[must_use]
            #[track_caller]
            pub const fn pack(&self) -> #bits {
                let mut raw: #storage = #start;
                #(#writes)*
                #bits(raw #end)
            }

            /// The packed form, or an error that names a narrowed field whose value does not fit.
            #[inline]
            pub const fn try_pack(&self) -> __layout::Result<#bits, __packed::Error> {
                match __packed::accept::<Self, _>(__Codec::fits::<()>(self), ()) {
                    __layout::Ok(()) => __layout::Ok(Self::pack(self)),
                    __layout::Err(error) => __layout::Err(error),
                }
            }
        }
    }
}

fn bits_methods(item: &Struct<'_>, fields: &[&Site<'_>]) -> TokenStream {
    let Struct { ident, bits, .. } = item;
    let is_integer = item.integer().is_some();
    let receiver = accessors::receiver(is_integer);
    let this = if is_integer { quote!(self) } else { quote!(*self) };
    let members = fields.iter().map(|site| &site.field.member);
    let reads = fields.iter().map(|site| match accessors::getter(site.field) {
        getter if is_integer && site.field.has_getter() => quote!(Self::#getter(self)),
        _ => site.read(&quote!(self.0), None),
    });
    let plain =
        if fields.is_empty() { quote!(loop {}) } else { quote!(#ident { #(#members: #reads),* }) };
    let len = traits::len(item.width.as_ref());
    let validate = match item.integer() {
        Some(_) => quote!(Self::try_from_bits(__packed::from_bytes::<Self, #len>(bytes).0)),
        None => quote! {
            let bits: Self = __packed::from_bytes(bytes);
            __packed::accept::<Self, _>(__Codec::check(__packed::unwrap(bits)), bits)
        },
    };
    let integer_methods = integer_methods(item);
    quote! {
        impl #bits {
            /// The defaults, or else zero. Exists only where that is a valid value.
            #[inline(always)]
            pub const fn new() -> Self where for<'a> __HasStart: __packed::Starts<#ident> { __packed::new() }

            /// The plain form.
            #[inline]
            pub const fn unpack(#receiver) -> #ident { #plain }

            #integer_methods

            /// The bytes, in the struct's byte order. Spare bits are zero.
            #[inline(always)]
            pub const fn to_bytes(#receiver) -> __Bytes { __packed::to_bytes(#this) }

            /// Takes bytes, and ignores spare bits. Exists only where every pattern is valid.
            #[inline(always)]
            pub const fn from_bytes(bytes: __Bytes) -> Self where for<'a> Self: __packed::Total {
                __packed::from_bytes(bytes)
            }

            /// Takes bytes, ignores spare bits, and refuses an invalid pattern.
            #[inline]
            pub const fn try_from_bytes(bytes: __Bytes) -> __layout::Result<Self, __packed::Error> {
                #validate
            }
        }
    }
}

/// `to_bits` and its kin, unless the struct is declared too wide for them.
fn integer_methods(item: &Struct<'_>) -> Option<TokenStream> {
    let receiver = accessors::receiver(item.integer().is_some());
    let (get, trimmed, bound) = match &item.width {
        Some(width) => {
            let mask = width.integer().map(|_| width.mask())?;
            let is_full = width.bits >= 8 && width.bits.is_power_of_two();
            (
                quote!(self.0),
                if is_full { quote!(Self(bits)) } else { quote!(Self(bits & #mask)) },
                None,
            )
        }
        None => (
            quote!(__packed::unwrap(*self)),
            quote!(__packed::Wrapper::<Self>::decode(bits)),
            Some(quote!(for<'a> __Raw: __packed::Integer)),
        ),
    };
    let (clause, more) = (bound.as_ref().map(|bound| quote!(where #bound)), bound.iter());
    Some(quote! {
        /// The bits, right-aligned.
        #[inline(always)]
        pub const fn to_bits(#receiver) -> __Raw #clause { #get }

        /// Takes right-aligned bits, and ignores those past the width. Exists only where every pattern is valid.
        #[inline(always)]
        pub const fn from_bits(bits: __Raw) -> Self where for<'a> Self: __packed::Total #(, #more)* { #trimmed }

        /// Takes right-aligned bits, ignores those past the width, and refuses an invalid pattern.
        #[inline]
        pub const fn try_from_bits(bits: __Raw) -> __layout::Result<Self, __packed::Error> #clause {
            __packed::accept::<Self, _>(__Codec::check(bits), #trimmed)
        }
    })
}

/// Lets the struct be a field of others.
fn codec(item: &Struct<'_>, fields: &[&Site<'_>]) -> TokenStream {
    let Struct { ident, bits, .. } = item;
    let (wrap, unwrap, storage) = match item.integer() {
        Some(_) => (quote!(#bits(raw)), quote!(#ident::pack(value).0), None),
        None => (
            quote!(&__packed::wrap(raw)),
            quote!(__packed::unwrap(#ident::pack(value))),
            Some(quote!(let raw = __packed::wrap::<#bits>(raw).0;)),
        ),
    };
    let fixed = format_ident!("__FIXED");
    let check = first_fault(
        fields.iter().filter_map(|&site| Some((site, site.check(&quote!(raw), &fixed)?))),
    );
    let fits = first_fault(fields.iter().filter(|site| !site.field.is_fixed()).map(|&site| {
        let member = &site.field.member;
        (site, site.fits(None, &quote!(value.#member)))
    }));
    quote! {
        impl __Codec {
            #[inline(always)]
            pub const fn decode(raw: __Raw) -> #ident { #bits::unpack(#wrap) }

            #[inline(always)]
            pub const fn encode(value: &#ident) -> __Raw { #unwrap }

            #[cfg_attr(not(debug_assertions), inline(always))]
            pub const fn check(raw: __Raw) -> __packed::Outcome {
                if __packed::is_total::<#ident>() {
                    return __packed::Outcome::OK;
                }
                #storage
                #check
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            pub const fn fits<__Room>(value: &#ident) -> __packed::Outcome { #fits }
        }
    }
}

fn bits_traits(item: &Struct<'_>) -> TokenStream {
    let Struct { ident, bits, .. } = item;
    let (name, len) = (bits.unraw().to_string(), traits::len(item.width.as_ref()));
    let starts = if item.reset.is_some() { quote!(true) } else { quote!({ __LAYOUT.starts() }) };
    quote! {
        type __Bytes = [__layout::u8; #len];
        type __HasStart = __packed::Holds<#starts>;

        impl ::core::cmp::Eq for #bits {}

        // SAFETY: the type is declared above as `repr(transparent)` over the bytes of `__Raw`.
        unsafe impl __packed::Wraps for #bits {
            type Plain = #ident;
            type ByteArray = __Bytes;
            const __LAYOUT: &'static __packed::Layout = __LAYOUT;
        }

        impl __layout::default::Default for #bits where for<'a> __HasStart: __packed::Starts<#ident> {
            #[inline]
            fn default() -> Self { __packed::new() }
        }

        impl __layout::fmt::Debug for #bits {
            fn fmt(&self, f: &mut __layout::fmt::Formatter<'_>) -> __layout::fmt::Result {
                __packed::debug(self, #name, f)
            }
        }
    }
}

//! The variants of an enum that has a `tag`. Each is laid out as a struct whose first field is that tag.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::field::{Holder, Site, first_fault};
use super::{rules, table};
use crate::common::tokens::enforce;
use crate::packed::model::{Enum, Variant, Width};

/// The code for one named variant, with or without a payload. It reads `raw`, and has the constant
/// `__BITS_n` for its bits, or for those of its tag.
pub struct Arm {
    pub items: TokenStream,
    /// Its `Layout`.
    pub layout: TokenStream,
    /// Its value, an `Outcome` that tells whether that is valid, and the same as a `bool`.
    pub decode: TokenStream,
    pub check: TokenStream,
    pub is_valid: Option<TokenStream>,
    /// A pattern that takes it apart, the bits of what that binds, and whether it fits.
    pub pattern: TokenStream,
    pub encode: TokenStream,
    pub fits: TokenStream,
}

/// The number of the tag's lowest bit.
pub fn tag_shift(item: &Enum<'_>) -> Literal {
    let shift = if item.order.is_msb() { item.width.bits - item.tag_width().bits } else { 0 };
    Literal::usize_unsuffixed(shift)
}

/// The tag's entry in a layout.
fn tag_entry(tag: &Width) -> TokenStream {
    let (bits, kind) = (tag.bits, if tag.signed { quote!(Signed) } else { quote!(Unsigned) });
    quote!(__packed::field("tag", &__packed::Shape::scalar(__packed::Kind::#kind, #bits)).role(__packed::Role::Tag))
}

/// Declares `__LAYOUT`, and the calls that only an enum with payloads has.
pub fn description(item: &Enum<'_>, tag: &Width, arms: &[Arm]) -> TokenStream {
    let (ident, variants) = (item.ident, arms.iter().map(|arm| &arm.layout));
    let fields = table::fields(item.order, Some(item.width.bits), vec![tag_entry(tag)]);
    let layout = table::layout(ident, item.order, fields);
    quote! {
        const __LAYOUT: &__packed::Layout = &__packed::with_variants(#layout, &[#(#variants),*]);

        impl __packed::Tagged for __Codec {
            type Raw = __Raw;
            const __LAYOUT: &'static __packed::Layout = __LAYOUT;
        }

        impl __Codec {
            const fn is_named(raw: __layout::u128) -> __layout::bool { Self::check_named(raw as __Raw).is_ok() }
        }

        impl #ident {
            /// The tag, and the fields of each variant. `Display` draws them.
            pub const LAYOUT: __packed::Layout = *__LAYOUT;

            /// The bits, or an error that names a narrowed field whose value does not fit.
            #[inline]
            pub const fn try_to_bits(&self) -> __layout::Result<__Raw, __packed::Error> {
                let outcome = __Codec::fits::<()>(self);
                outcome.or(__SHAPE, if outcome.is_ok() { __Codec::encode(self) } else { 0 })
            }
        }
    }
}

impl Arm {
    /// A variant of an enum that has no `tag`. `bits` is its constant.
    pub fn unit(item: &Enum<'_>, variant: &Variant<'_>, bits: &Ident) -> Self {
        let (ident, name, ok) = (item.ident, &variant.syntax.ident, quote!(__packed::Outcome::OK));
        Self {
            items: TokenStream::new(),
            layout: TokenStream::new(),
            decode: quote!(#ident::#name),
            check: ok.clone(),
            is_valid: None,
            pattern: quote!(#ident::#name),
            encode: quote!(#bits),
            fits: ok,
        }
    }

    /// The named variant with the index `which` among those. `bits` is the constant of its tag.
    pub fn tagged(item: &Enum<'_>, variant: &Variant<'_>, bits: &Ident, which: usize) -> Self {
        let (ident, name) = (item.ident, &variant.syntax.ident);
        let holder = Holder {
            input: item.input,
            name: format!("{ident}::{name}"),
            prefix: format!("__Variant{which}Field"),
            ty: quote!(__packed::Variant<__Codec, #which>),
            first: 1,
            storage: quote!(__Raw),
            is_integer: true,
        };
        let (sites, raw) = (Site::all(&holder, &variant.fields), quote!(raw));
        let entries =
            [tag_entry(item.tag_width())].into_iter().chain(sites.iter().map(table::entry));
        let fields = table::fields(item.order, Some(item.width.bits), entries.collect());
        let layout = table::layout(name, item.order, fields);
        let (fixed, shift) = (format_ident!("__VARIANT{which}_FIXED"), tag_shift(item));
        let start = table::with_presets(quote!(#bits << #shift), sites.iter());
        let own = quote!(&__LAYOUT.variants()[#which]);
        let items = [
            table::drafts(&sites),
            table::places(&sites),
            quote!(const #fixed: __Raw = #start;),
            enforce(name, quote!(__packed::check_variant(#own))),
            rules::of_places(&own, &sites),
            rules::of_fields(&sites),
            rules::of_presets(&sites),
        ];

        let members: Vec<_> = sites.iter().map(|site| &site.field.member).collect();
        let bindings: Vec<_> =
            (0..sites.len()).map(|index| format_ident!("__field{index}")).collect();
        let free = || sites.iter().zip(&bindings).filter(|(site, _)| !site.field.is_fixed());
        let reads = sites.iter().map(|site| site.read(&raw, None));
        let writes = free().map(|(site, value)| site.write(&raw, None, &quote!((*#value))));
        let fits =
            first_fault(free().map(|(site, value)| (site, site.fits(None, &quote!((*#value))))));
        let check =
            first_fault(sites.iter().filter_map(|site| Some((site, site.check(&raw, &fixed)?))));
        let ty = &holder.ty;
        Self {
            items: TokenStream::from_iter(items),
            layout: quote!(__packed::variant(&(#bits as __layout::u128), #layout)),
            decode: quote!(#ident::#name { #(#members: #reads),* }),
            is_valid: Some(quote!(<#ty>::IS_TOTAL || #check.is_ok())),
            check: quote!(if <#ty>::IS_TOTAL { __packed::Outcome::OK } else { #check }),
            pattern: quote!(#ident::#name { #(#members: #bindings),* }),
            encode: quote!({ let mut raw = #fixed; #(#writes)* raw }),
            fits,
        }
    }
}

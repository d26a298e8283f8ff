//! The constants that describe a struct.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use super::access::Site;
use super::model::{Access, Struct, Width};
use crate::common::tokens::ends;

/// Declares `__ORDER`, `__FIELDS`, `__BITS` and `__LAYOUT`.
pub fn layout(item: &Struct<'_>, sites: &[Site<'_>]) -> TokenStream {
    let (count, name, order) =
        (sites.len(), syn::ext::IdentExt::unraw(item.ident).to_string(), item.order.tokens());
    let views = sites.iter().filter(|site| site.field.member.is_none()).count();
    let (given, entries) = (sites.iter().map(given), sites.iter().map(entry));
    let (declared, bits) = match item.width.as_ref().map(|width| width.bits) {
        Some(bits) => (quote!(__layout::Some(#bits)), quote!(#bits)),
        None => (quote!(__layout::None), quote!(__packed::width_of(&__FIELDS))),
    };
    quote! {
        use __layout::packed::{self as __packed, Packed as __Packed};

        #(#given)*
        const __ORDER: (__packed::BitOrder, __layout::Endian) = #order;
        const __FIELDS: [__packed::Field; #count] = __packed::place([#(#entries),*], __ORDER.0, #declared);
        const __BITS: __layout::usize = #bits;
        const __LAYOUT: &__packed::Layout = &__packed::Layout::__new(#name, __BITS, __ORDER, &__FIELDS, #views);
    }
}

/// Declares `__SHAPE`, `__Raw` and `__START`, and what each [`Site`] names.
pub fn constants(item: &Struct<'_>, sites: &[Site<'_>]) -> TokenStream {
    let raw = storage(item);
    let per_site = sites.iter().map(site_constants);
    let starts = sites
        .iter()
        .filter(|site| site.field.member.is_some())
        .map(|site| site.write_start(&quote!(raw)));
    quote! {
        type __Gate = __layout::Gate<{ __FIELDS.len() }>;
        const __SHAPE: &__packed::Shape = &__packed::Shape::of_struct(__LAYOUT);
        type __Raw = #raw;
        type __Store = __packed::Store<__Raw>;
        #(#per_site)*
        const __START: __Raw = {
            let mut raw = __Store::ZERO;
            #(#starts)*
            raw
        };
    }
}

/// The names of a field's own types, numbers and values.
fn given(site: &Site<'_>) -> TokenStream {
    let Site { field, dims, types, depth, .. } = site;
    let numbers = field.bits.iter().chain(&field.at).map(|number| &number.declaration);
    let mut items: TokenStream =
        types.iter().map(|ty| &ty.declaration).chain(numbers).cloned().collect();
    if let arrays @ [_, ..] = &types[..*depth] {
        items.extend(
            quote!(const #dims: &[__layout::usize] = &[#(<#arrays as __layout::Array>::LEN),*];),
        );
    }
    if let Some(preset) = field.preset.as_ref().filter(|_| site.preset_number().is_none()) {
        let (name, ty, value) = (site.preset_const(), &types[0], &preset.value);
        items.extend(quote!(const #name: #ty = #value;));
    }
    items
}

fn storage(item: &Struct<'_>) -> TokenStream {
    if let Some(width) = &item.width {
        return declared_storage(item, width);
    }
    let pad = if item.order.is_msb() { quote!({ __BITS.wrapping_neg() % 8 }) } else { quote!(0) };
    let big = item.order.is_big();
    let wide = quote!(__packed::Bytes<{ __BITS.div_ceil(8) }, #big, #pad>);
    quote!(<__packed::Width<{ __packed::class_of(__BITS) }> as __packed::Storage<#wide>>::Raw)
}

fn declared_storage(item: &Struct<'_>, width: &Width) -> TokenStream {
    let (len, big) = (width.bits.div_ceil(8), item.order.is_big());
    let pad = if item.order.is_msb() { width.bits.wrapping_neg() % 8 } else { 0 };
    width.integer().unwrap_or_else(|| quote!(__packed::Bytes<#len, #big, #pad>))
}

fn entry(site: &Site<'_>) -> TokenStream {
    let field = site.field;
    let role = match (
        field.access == Access::Reserved,
        field.preset.as_ref().map(|preset| preset.fixed),
    ) {
        _ if field.member.is_none() => quote!(View),
        (false, None) => quote!(Plain),
        (false, Some(false)) => quote!(Preset),
        (false, Some(true)) => quote!(Fixed),
        (true, None) => quote!(Reserved),
        (true, Some(false)) => quote!(PresetReserved),
        (true, Some(true)) => quote!(FixedReserved),
    };
    let (name, item) = (&field.name, site.item());
    let shape = match &field.bits {
        Some(bits) => {
            quote_spanned!(ends(item).0=> &<#item as __packed::Narrow>::FULL.narrowed(#bits))
        }
        None => quote_spanned!(ends(item).0=> <#item as __Packed>::SHAPE),
    };
    let dims = if site.depth == 0 { quote!(&[]) } else { site.dims.to_token_stream() };
    let at =
        field.at.as_ref().map_or_else(|| quote!(__layout::None), |at| quote!(__layout::Some(#at)));
    quote!(__packed::Field::__new(#name, __packed::Role::#role, #shape, #dims, #at))
}

fn site_constants(site: &Site<'_>) -> TokenStream {
    let Site { index, codec, shift, place, field, .. } = site;
    let item = site.checked_item();
    let codec_type = match &field.bits {
        Some(bits) => quote!(<#item as __packed::Narrow>::Codec<{ #bits }>),
        None => site.fact(quote!(Codec)),
    };
    let mut constants = quote!(type #codec = #codec_type;);
    constants.extend(match &site.integer {
        _ if site.depth > 0 => {
            let raw = site.fact(quote!(Raw));
            quote! {
                const #shift: __packed::Elements = __packed::Elements::of(&__FIELDS[#index], __ORDER.0);
                type #place = __packed::Slot<__Raw, #raw>;
            }
        }
        Some(integer) => quote! {
            const #shift: (__layout::usize, #integer) = __Store::place(&__FIELDS, #index);
        },
        None => {
            let raw = site.fact(quote!(Raw));
            quote! {
                const #shift: (__layout::usize,) = (__FIELDS[#index].shift(),);
                type #place = __packed::Placed<__Raw, #raw, { #shift.0 }, { __FIELDS[#index].bits() }>;
            }
        }
    });
    constants
}

//! The constants that describe the fields of a struct or a variant.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::covers::looks_roomy;
use super::field::{Holder, Site};
use crate::common::tokens::{at, ends};
use crate::packed::model::{Access, Field, Order};

/// Whether the field has options that a rule checks, and may be to blame. Its draft is then a constant of its own.
pub fn has_draft(Site { field, shared_draft, .. }: &Site<'_>) -> bool {
    (field.may_narrow() || has_other_rules(field)) && shared_draft.is_none()
}

fn has_other_rules(field: &Field) -> bool {
    field.shift.is_some()
        || field.stride.is_some()
        || field.clears.is_some()
        || field.preset.is_some()
}

/// The runtime's draft for a field that has only a width or a range, and whose type looks right for that.
/// It is checked too, and its errors lead to the type, which is then not what it is called.
pub fn shared_draft(field: &Field, ty: &TokenStream) -> Option<TokenStream> {
    if has_other_rules(field) || field.is_array() || !field.may_narrow() || !looks_roomy(field) {
        return None;
    }
    let (name, numbers) = match (&field.bits, field.ranges()) {
        (Some(bits), []) => ("WithBits", quote!(#bits)),
        (None, [[first, last]]) => ("WithRange", quote!(#first, #last)),
        _ => return None,
    };
    let span = at(ends(ty).0);
    let name = Ident::new(name, span);
    Some(quote_spanned!(span=> __packed::#name::<#ty, #numbers>::DRAFT))
}

/// Declares what each field's entry and rules name: its types, its draft and its preset value.
pub fn drafts(sites: &[Site<'_>]) -> TokenStream {
    let mut items = TokenStream::new();
    for site in sites {
        items.extend(site.declarations.clone());
        if has_draft(site) {
            let (name, draft) = (site.constant("DRAFT"), draft(site));
            items.extend(quote!(const #name: __packed::Draft = #draft;));
        }
        if let (Some(preset), None) = (&site.field.preset, site.preset_number()) {
            let (name, ty, value) = (site.constant("PRESET"), &site.types[0], &preset.value);
            items.extend(quote!(const #name: #ty = #value;));
        }
    }
    items
}

fn draft(site: &Site<'_>) -> TokenStream {
    let (field, name, shape) = (site.field, &site.field.name, &site.item.shape);
    let shared = &site.shared_draft;
    let mut draft = match shared {
        Some(shared) => quote!(#shared.named(#name)),
        None => quote!(__packed::field(#name, #shape)),
    };
    if field.member.is_none() {
        draft.extend(quote!(.role(__packed::Role::View)));
    } else if field.access == Access::Reserved {
        draft.extend(quote!(.role(__packed::Role::Reserved)));
    }
    if let arrays @ [_, ..] = &site.types[..site.depth()] {
        draft.extend(quote!(.array(&[#(<#arrays as __packed::Array>::LEN),*])));
    }
    draft.extend(field.at.iter().filter(|at| shared.is_none() || at.ranges.is_empty()).map(|at| {
        let (offset, ranges) = (&at.written, at.ranges.iter().map(|[a, b]| quote!((#a, #b))));
        if at.ranges.is_empty() { quote!(.at(#offset)) } else { quote!(.ranges(&[#(#ranges),*])) }
    }));
    draft.extend(field.bits.iter().filter(|_| shared.is_none()).map(|bits| quote!(.bits(#bits))));
    draft.extend(field.shift.iter().map(|shift| quote!(.shift(#shift))));
    draft.extend(field.stride.iter().map(|stride| quote!(.stride(#stride))));
    draft.extend(field.clears.iter().map(|_| quote!(.write_1_to_clear())));
    draft.extend(field.preset.iter().map(|preset| {
        let kind = if preset.fixed { quote!(Fixed) } else { quote!(Default) };
        quote!(.preset(__packed::Preset::#kind))
    }));
    draft
}

/// The field's entry among the [`fields`].
pub fn entry(site: &Site<'_>) -> TokenStream {
    if !has_draft(site) {
        return draft(site);
    }
    let name = site.constant("DRAFT");
    if site.field.may_narrow() { quote!(#name.holding(&#name.narrowed())) } else { quote!(#name) }
}

/// An expression for the fields of these entries, each in its place.
pub fn fields(order: Order, width: Option<usize>, entries: Vec<TokenStream>) -> TokenStream {
    let place = if order.is_msb() { quote!(msb_first) } else { quote!(lsb_first) };
    let [width, len] = [width.unwrap_or(0), entries.len()].map(Literal::usize_unsuffixed);
    quote!(&__packed::#place::<#width, #len>([#(#entries),*]))
}

/// An expression for the `Layout` of these [`fields`].
pub fn layout(name: &Ident, order: Order, fields: TokenStream) -> TokenStream {
    let (name, byte_order) = (syn::ext::IdentExt::unraw(name).to_string(), order.byte_order());
    let layout = quote!(__packed::layout(#name, #byte_order, #fields));
    if order.inherit { quote!(__packed::inheriting(#layout)) } else { layout }
}

/// Declares the `Place` of each piece of each field.
pub fn places(sites: &[Site<'_>]) -> TokenStream {
    let mut items = TokenStream::new();
    for Site { holder: Holder { ty, storage, .. }, index, places, .. } in sites {
        for (piece, name) in places.iter().enumerate() {
            let piece = (piece > 0).then(|| Literal::usize_unsuffixed(piece)).into_iter();
            items.extend(quote!(type #name = __packed::Place<#ty, #storage, #index #(, #piece)*>;));
        }
    }
    items
}

/// An expression for `start` with the values of those `sites` that are given one.
pub fn with_presets<'a>(
    start: TokenStream,
    sites: impl Iterator<Item = &'a Site<'a>>,
) -> TokenStream {
    let writes: TokenStream = sites.filter_map(|site| site.write_preset(&quote!(raw))).collect();
    if writes.is_empty() { start } else { quote!({ let mut raw = #start; #writes raw }) }
}

//! The calls of the runtime's rules that check a struct. Each has the span of what it blames.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::access::{Site, outcome};
use super::model::Struct;
use crate::common::tokens::enforce;

/// The rules on where the fields lie, which need all of them.
pub fn of_layout(item: &Struct<'_>, sites: &[Site<'_>]) -> TokenStream {
    let sparse = item.fields.iter().any(|field| field.at.is_some() && field.member.is_some());
    let mut rules = enforce(
        item.width.as_ref().map_or(item.ident, |width| &width.token),
        quote!(__packed::check_width(__LAYOUT, #sparse)),
    );
    if let Some(flags) = &item.flags {
        rules.extend(enforce(flags, quote!(__packed::check_flags(__LAYOUT))));
    }
    for Site { index, field, .. } in sites {
        let name = Ident::new("name", field.span);
        if field.member.is_none() {
            let writable = field.has_setter();
            rules.extend(enforce(&name, quote!(__packed::check_view(__LAYOUT, #index, #writable))));
        } else if sparse {
            let blamed =
                field.at.as_ref().map_or_else(|| name.into_token_stream(), |at| at.written.clone());
            rules.extend(enforce(blamed, quote!(__packed::check_overlap(__LAYOUT, #index))));
        }
    }
    rules
}

/// The rules on each field's own numbers, which hold whatever is wrong with the other fields.
pub fn of_fields(sites: &[Site<'_>]) -> TokenStream {
    let mut rules = TokenStream::new();
    for site @ Site { field, .. } in sites {
        let item = site.item();
        let mut shape = quote!(__layout::Probe::<#item>::PACKED);
        if let Some(bits) = &field.bits {
            let arguments = quote!(__layout::Probe::<#item>::NARROW, #bits);
            rules.extend(enforce(&bits.written, quote!(__packed::check_bits(#arguments))));
            shape = quote!(__packed::narrowed(#arguments));
        }
        if let (Some(preset), Some((negative, digits))) = (&field.preset, site.preset_number()) {
            rules.extend(enforce(
                &preset.value,
                quote!(__packed::check_literal(#shape, #negative, #digits)),
            ));
        }
    }
    if rules.is_empty() { rules } else { quote!(use __layout::Otherwise as _; #rules) }
}

/// Each `default` or `fixed` value that is no bare number fits its field.
pub fn of_presets(sites: &[Site<'_>]) -> TokenStream {
    let rule = |site: &Site<'_>| {
        let blamed = &site.field.preset.as_ref().filter(|_| site.preset_number().is_none())?.value;
        let (shape, preset, fits) =
            (site.shape(), site.preset_const(), outcome([site.fits(None, &quote!(__value))]));
        Some(enforce(
            blamed,
            quote!(__packed::check_preset(#shape, { let __value = #preset; #fits })),
        ))
    };
    sites.iter().filter_map(rule).collect()
}

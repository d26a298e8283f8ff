//! The calls of the rules that need types' widths. Each has the span of what it blames.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::covers::look_apart;
use super::field::Site;
use super::table::has_draft;
use crate::common::tokens::enforce;
use crate::packed::model::{Struct, only_reads};

/// The rules on a struct as a whole, whose layout is `__LAYOUT`.
pub fn of_struct(item: &Struct<'_>, sites: &[Site<'_>]) -> TokenStream {
    let sparse = is_sparse(sites);
    let mut rules = enforce(
        item.width.as_ref().map_or(item.ident, |width| &width.token),
        quote!(__packed::check_width(__LAYOUT, #sparse)),
    );
    if let Some(flags) = &item.flags {
        rules.extend(enforce(flags, quote!(__packed::check_flags(__LAYOUT))));
    }
    // They would all have the same fault.
    if let Some(path) = item.derives.iter().find(|path| !only_reads(path)) {
        let name = path.segments.last().map(|last| last.ident.to_string());
        let storage = quote!(8 * __layout::mem::size_of::<__Raw>());
        rules.extend(enforce(path, quote!(__packed::check_derive(__LAYOUT, #name, #storage))));
    }
    rules.extend(of_places(&quote!(__LAYOUT), sites));
    rules
}

/// Whether any field states its place, so that there can be gaps and overlaps.
fn is_sparse(sites: &[Site<'_>]) -> bool {
    let mut fields = sites.iter().map(|site| site.field).filter(|field| field.member.is_some());
    fields.any(|field| field.at.is_some() || field.stride.is_some())
}

/// The rules on where the fields lie in `layout`, which need all of them.
pub fn of_places(layout: &TokenStream, sites: &[Site<'_>]) -> TokenStream {
    let (mut rules, mut sparse) = (TokenStream::new(), is_sparse(sites));
    // A rule for each field is slow to check, and only tells which is to blame.
    if sparse && sites[0].holder.first == 0 && look_apart(sites.iter().map(|site| site.field)) {
        let first = Ident::new("name", sites[0].field.span);
        rules.extend(enforce(first, quote!(__packed::check_overlaps(#layout))));
        sparse = false;
    }
    for Site { index, field, .. } in sites {
        let name = Ident::new("name", field.span);
        if field.member.is_none() {
            let writable = field.has_setter();
            rules.extend(enforce(&name, quote!(__packed::check_view(#layout, #index, #writable))));
        } else if sparse {
            let blamed =
                field.at.as_ref().map_or_else(|| name.into_token_stream(), |at| at.written.clone());
            rules.extend(enforce(blamed, quote!(__packed::check_overlap(#layout, #index))));
        }
    }
    rules
}

/// The rules on each field's own options, which hold whatever is wrong with the other fields.
pub fn of_fields(sites: &[Site<'_>]) -> TokenStream {
    let mut rules = TokenStream::new();
    for site @ Site { field, .. } in sites.iter().filter(|site| has_draft(site)) {
        let ranges = field.at.as_ref().filter(|at| !at.ranges.is_empty());
        let options = [
            (field.bits.clone(), "check_bits"),
            (ranges.map(|at| at.written.clone()), "check_ranges"),
            (field.shift.clone(), "check_shift"),
            (field.stride.clone(), "check_stride"),
            (field.clears.as_ref().map(Ident::to_token_stream), "check_clears"),
        ];
        for (blamed, rule) in options {
            let Some(blamed) = blamed else { continue };
            let (rule, draft) = (quote::format_ident!("{rule}"), site.constant("DRAFT"));
            rules.extend(enforce(blamed, quote!(__packed::#rule(&#draft))));
        }
        if let (Some(preset), Some((negative, digits))) = (&field.preset, site.preset_number()) {
            let draft = site.constant("DRAFT");
            let rule = quote!(__packed::check_literal(&#draft, #negative, #digits));
            rules.extend(enforce(&preset.value, rule));
        }
    }
    rules
}

/// Each `default` or `fixed` value that is no bare number fits its field.
pub fn of_presets(sites: &[Site<'_>]) -> TokenStream {
    let rule = |site: &Site<'_>| {
        let blamed = &site.field.preset.as_ref().filter(|_| site.preset_number().is_none())?.value;
        let (draft, preset) = (site.constant("DRAFT"), site.constant("PRESET"));
        let fits = site.fits(None, &quote!(value));
        let outcome = quote!({ let value = #preset; #fits });
        Some(enforce(blamed, quote!(__packed::check_preset(&#draft, #outcome))))
    };
    sites.iter().filter_map(rule).collect()
}

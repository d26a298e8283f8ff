//! Which bits each field covers, and whether that narrows it, where spelling tells. That gives the docs of
//! its accessors, and shows which rules are unlikely to fail.
//!
//! No bit depends on this. The widths that count come from the types themselves.

use proc_macro2::TokenStream;
use syn::Type;

use crate::common::tokens::ungroup;
use crate::packed::model::{Field, Struct};

/// For each field and view, a phrase such as "bits 4..=7".
pub fn covers(item: &Struct<'_>) -> Vec<Option<String>> {
    let fields: Vec<_> = item.fields.iter().filter(|field| field.member.is_some()).collect();
    let is_dense = fields.iter().all(|field| field.at.is_none() && field.stride.is_none());
    let declared = item.width.as_ref().map(|width| width.bits).filter(|_| is_dense);
    let sum = fields.iter().try_fold(0_usize, |sum, field| sum.checked_add(width(field, true)?));
    let is_confirmed = match (sum, declared) {
        (Some(sum), Some(declared)) if sum != declared => return vec![None; item.fields.len()],
        (sum, declared) => sum.is_some() && declared.is_some(),
    };
    let (mut next, mut places) = (Some(0), Vec::new());
    for field in &item.fields {
        let place = spans(field, next, is_confirmed);
        let end = place.iter().flatten().map(|span| span.1).max();
        next = end.filter(|_| field.stride.is_none());
        places.push(place);
    }
    // After a field of unknown width, the rest can be counted back from the end.
    let mut end = declared;
    for (field, place) in fields.iter().zip(&mut places).rev() {
        let start = end.and_then(|end| end.checked_sub(width(field, is_confirmed)?));
        *place = place.take().or_else(|| Some(vec![start.zip(end)?]));
        end = start;
    }
    let phrase =
        |(field, spans): (&Field, Option<Vec<_>>)| phrase(field, &spans?, item.order.is_msb());
    item.fields.iter().zip(places).map(phrase).collect()
}

/// Whether the field's own options seem to refuse some values of its type.
pub fn looks_narrowed(field: &Field) -> bool {
    let name = field.type_name().unwrap_or_default();
    let digits = name.strip_prefix(['u', 'i']).unwrap_or_default();
    if field.shift.is_some() {
        true
    } else if let Some(bits) = &field.bits {
        number(bits).is_none_or(|bits| bits.to_string() != digits)
    } else if field.may_narrow() && matches!(digits, "8" | "16" | "32" | "64" | "128" | "size") {
        let covered = spans(field, None, true).and_then(|spans| {
            spans.iter().try_fold(0_usize, |sum, (start, end)| sum.checked_add(end - start))
        });
        covered.is_none() || covered != width(field, true)
    } else {
        false
    }
}

/// Whether the field's `bits` or range are numbers that its type seems to allow.
pub fn looks_roomy(field: &Field) -> bool {
    let stated = match (&field.bits, spans(field, None, true).as_deref()) {
        (Some(bits), _) => number(bits),
        (None, Some([(start, end)])) => Some(end - start),
        _ => None,
    };
    match (stated, field.primitive_bits()) {
        (Some(stated), Some(bits)) => (1..=bits).contains(&stated),
        _ => {
            field.bits.is_none()
                && field.looks_built_in()
                && stated.is_some()
                && stated == width(field, true)
        }
    }
}

/// Whether no two of a struct's fields seem to share a bit.
pub fn look_apart<'a>(fields: impl Iterator<Item = &'a Field>) -> bool {
    let (mut all, mut next) = (Vec::new(), Some(0));
    for field in fields.filter(|field| field.member.is_some()) {
        let Some(spans) = spans(field, next, true).filter(|_| field.stride.is_none()) else {
            return false;
        };
        next = spans.iter().map(|span| span.1).max();
        all.extend(spans);
    }
    all.sort_unstable();
    all.windows(2).all(|pair| pair[0].1 <= pair[1].0)
}

fn phrase(field: &Field, spans: &[(usize, usize)], is_msb: bool) -> Option<String> {
    let span = |&(start, end): &(usize, usize)| match end - start {
        0 => None,
        1 => Some(start.to_string()),
        _ => Some(format!("{start}..={}", end - 1)),
    };
    let list = spans.iter().map(span).collect::<Option<Vec<_>>>()?.join(", ");
    let noun = if list.contains([',', '.']) { "bits" } else { "bit" };
    let rows = field.stride.as_ref().map(|stride| format!(" and so on every {stride}"));
    let from = if is_msb { ", counted from the most significant" } else { "" };
    Some(format!("{noun} {list}{}{from}", rows.unwrap_or_default()))
}

/// The offsets at which each piece starts and ends, or with a stride each of the first element.
fn spans(field: &Field, next: Option<usize>, is_confirmed: bool) -> Option<Vec<(usize, usize)>> {
    if let ranges @ [_, ..] = field.ranges() {
        let span = |[a, b]: &[TokenStream; 2]| {
            let (a, b) = (number(a)?, number(b)?);
            Some((a.min(b), a.max(b).checked_add(1)?))
        };
        return ranges.iter().map(span).collect();
    }
    let start = field.at.as_ref().map_or(next, |at| number(&at.written))?;
    Some(vec![(start, start.checked_add(width(field, is_confirmed)?)?)])
}

/// The value of a literal that can be a `usize`.
fn number(tokens: &TokenStream) -> Option<usize> {
    let in_any_base = || {
        let literal = syn::parse2::<syn::LitInt>(tokens.clone()).ok()?;
        literal.base10_parse().ok().filter(|_| matches!(literal.suffix(), "" | "usize"))
    };
    tokens.to_string().parse().ok().or_else(in_any_base)
}

/// How many bits the field seems to store, or with a stride each element. Parsers of class files
/// define `u1`, `u2` and `u4` in bytes, so those count only if the struct's width `is_confirmed`.
fn width(field: &Field, is_confirmed: bool) -> Option<usize> {
    let mut count = 1_usize;
    for level in field.levels().skip(usize::from(field.stride.is_some())) {
        if let Type::Array(array) = ungroup(level) {
            count = count.checked_mul(number(&quote::ToTokens::to_token_stream(&array.len))?)?;
        }
    }
    if let Some(bits) = &field.bits {
        return count.checked_mul(number(bits)?);
    }
    let item = field.result().map_or(field.levels().last()?, |[_, err]| err);
    let Type::Path(path) = ungroup(item) else { return None };
    let bits: usize = match &*path.path.get_ident()?.to_string() {
        "bool" => 1,
        "f32" => 32,
        "f64" => 64,
        "u1" | "u2" | "u4" if !is_confirmed => return None,
        name => name.strip_prefix(['u', 'i'])?.parse().ok()?,
    };
    count.checked_mul(bits.checked_sub(field.shift.as_ref().map_or(Some(0), number)?)?)
}

#[cfg(test)]
mod tests {
    use syn::{DeriveInput, parse_quote};

    /// The summary of each getter.
    fn summaries(input: DeriveInput) -> Vec<String> {
        let code = crate::packed::derive(&input).to_string();
        let docs = code.split('"').filter_map(|text| text.strip_prefix(" Gets `"));
        docs.map(|text| text.replace('`', "")).collect()
    }

    #[test]
    fn docs_give_ranges_pieces_and_strides() {
        let input = parse_quote! {
            #[packed(u32)]
            struct S {
                a: u7,
                b: bool,
                #[packed(at = [11..=8, 31], shift = 1)] c: i8,
                #[packed(at = 12, stride = 4)] d: [u3; 4],
            }
        };
        let expected = [
            "a (bits 0..=6).",
            "b (bit 7).",
            "c (bits 8..=11, 31).",
            "d (bits 12..=14 and so on every 4).",
        ];
        assert_eq!(summaries(input), expected);
    }

    #[test]
    fn docs_count_back_from_the_end_past_a_type_of_unknown_width() {
        let input = parse_quote!(
            #[packed(u16, msb)]
            struct S {
                a: Mode,
                b: u5,
            }
        );
        assert_eq!(
            summaries(input),
            ["a.", "b (bits 11..=15, counted from the most significant)."]
        );
    }

    #[test]
    fn a_setter_speaks_of_a_panic_only_if_its_field_is_narrowed() {
        let input = parse_quote! {
            struct S {
                #[packed(bits = 7)] by_bits: u8,
                #[packed(at = 0..=3)] by_range: u8,
                #[packed(at = 0..=LAST)] by_constant: usize,
                #[packed(shift = 1)] by_shift: u4,
                #[packed(at = 0..=7)] by_elements: [u8; 2],
                #[packed(bits = 8)] all_bits: u8,
                #[packed(at = [0..=3, 8..=11])] all_pieces: i8,
                #[packed(at = 0..=7, stride = 8)] all_elements: [u8; 2],
                #[packed(at = 0..=3)] exact: u4,
                #[packed(at = 0..=0)] flag: bool,
                #[packed(at = 0..=1)] mode: Mode,
            }
        };
        let code = crate::packed::derive(&input).to_string();
        let warned = code.split('"').filter(|text| text.contains("Panics if the value"));
        let names: Vec<_> =
            warned.filter_map(|text| text.strip_prefix(" Sets `")?.split('`').next()).collect();
        assert_eq!(names, ["by_bits", "by_range", "by_constant", "by_shift", "by_elements"]);
    }

    #[test]
    fn docs_say_nothing_where_a_name_may_count_bytes() {
        assert_eq!(
            summaries(parse_quote!(
                #[packed(u24)]
                struct S {
                    a: u2,
                    b: u8,
                }
            )),
            ["a.", "b."]
        );
    }
}

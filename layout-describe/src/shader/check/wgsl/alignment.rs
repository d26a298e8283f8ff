//! The `@align` attributes of a WGSL module's structs.
//!
//! naga uses them to place a struct's own members, and then forgets them. WGSL and tint raise the
//! alignment of the struct too, so they can put it elsewhere in whatever holds it.

use std::collections::BTreeMap;
use std::format;
use std::string::String;
use std::vec::Vec;

use naga::{Expression, Literal, Module, TypeInner};

use super::parse::{is_blank, parse, without_comments};

const PROBE: &str = "layout_probe_of_align_";

/// The largest `@align` in each struct that has one, by the index of its type.
///
/// An attribute holds any constant expression, so naga is given each again as a constant to work out.
pub(super) fn stated(source: &str, module: &Module) -> Option<BTreeMap<usize, usize>> {
    let (mut probed, mut owners) = (String::from(source), Vec::new());
    for (handle, ty) in module.types.iter() {
        let span = module.types.get_span(handle).to_range();
        let (TypeInner::Struct { .. }, Some(span)) = (&ty.inner, span) else { continue };
        for arguments in without_comments(source.get(span)?).split('@').filter_map(align_arguments)
        {
            probed += &format!("\nconst {PROBE}{}: u32 = u32{arguments};", owners.len());
            owners.push(handle.index());
        }
    }
    let mut alignments = BTreeMap::new();
    if owners.is_empty() {
        return Some(alignments);
    }
    let (probed, mut seen) = (parse(&probed).ok()?, 0);
    for (_, constant) in probed.constants.iter() {
        let number = constant.name.as_ref().and_then(|name| name.strip_prefix(PROBE)?.parse().ok());
        let Some(&owner) = number.and_then(|number: usize| owners.get(number)) else { continue };
        let Expression::Literal(Literal::U32(align)) = probed.global_expressions[constant.init]
        else {
            return None;
        };
        let largest = alignments.entry(owner).or_insert(1);
        (*largest, seen) = (usize::max(*largest, align as usize), seen + 1);
    }
    (seen == owners.len()).then_some(alignments)
}

/// The `(16)` of text that starts `align(16)`.
fn align_arguments(attribute: &str) -> Option<&str> {
    let text =
        attribute.trim_start_matches(is_blank).strip_prefix("align")?.trim_start_matches(is_blank);
    let mut depth = 0;
    let end = text.find(|c| {
        depth += i64::from(c == '(') - i64::from(c == ')');
        depth == 0
    })?;
    text.get(..=end).filter(|arguments| arguments.starts_with('('))
}

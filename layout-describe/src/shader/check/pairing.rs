//! Says which member of a shader's struct each Rust field stands for.
//!
//! Names go first, so that two fields of one type cannot change places unseen. The rest go by order.

use std::string::String;
use std::vec::Vec;

use super::found::FoundMember;
use crate::shader::shape::Member;
use crate::shader::source::Language;

pub(super) enum Pair<'a> {
    Both(&'a Member, &'a FoundMember),
    OnlyInRust(&'a Member),
    OnlyInShader(&'a FoundMember),
}

/// Every member of either side but padding: first those of Rust, in order.
pub(super) fn pair<'a>(ours: &'a [Member], theirs: &'a [FoundMember]) -> Vec<Pair<'a>> {
    let mut free: Vec<_> = theirs.iter().map(Some).collect();
    let mut partners: Vec<_> = ours.iter().map(|_| None).collect();
    // `half` and `half_` may both be there, so the closest spelling has first pick.
    for are_alike in [|a: &str, b: &str| a == b, is_escaped_as, differ_in_style] {
        for (member, partner) in ours.iter().zip(&mut partners) {
            let name = member.shader_name;
            if partner.is_none() && !is_filler(name) {
                let is_it = |found: &mut &FoundMember| are_alike(name, &found.name);
                *partner = free.iter_mut().find_map(|slot| slot.take_if(is_it));
            }
        }
    }
    let mut rest = free.into_iter().flatten().filter(|found| !may_be_padding(&found.name));
    let mut pairs = Vec::new();
    for (member, partner) in ours.iter().zip(partners) {
        if partner.is_some() || !may_be_padding(member.shader_name) {
            let partner = partner.or_else(|| rest.next());
            pairs.push(partner.map_or(Pair::OnlyInRust(member), |found| Pair::Both(member, found)));
        }
    }
    pairs.extend(rest.map(Pair::OnlyInShader));
    pairs
}

/// Whether our own source would spell `ours` as `theirs`.
fn is_escaped_as(ours: &str, theirs: &str) -> bool {
    let languages = [Language::Glsl, Language::Wgsl, Language::Hlsl];
    languages.iter().any(|language| language.member_name(ours).is_ok_and(|name| name == theirs))
}

/// `near_plane`, `nearPlane` and `_NearPlane`.
fn differ_in_style(ours: &str, theirs: &str) -> bool {
    let plain = |name: &str| -> String {
        name.chars().filter(|&c| c != '_').flat_map(char::to_lowercase).collect()
    };
    !theirs.is_empty() && plain(ours) == plain(theirs)
}

/// What follows the `pad` or `padding` that starts a name, in any case and after any underscores.
fn after_pad(name: &str) -> Option<&str> {
    let name = name.trim_start_matches('_');
    ["padding", "pad"]
        .iter()
        .find_map(|word| {
            name.split_at_checked(word.len()).filter(|(head, _)| head.eq_ignore_ascii_case(word))
        })
        .map(|(_, rest)| rest)
}

/// `pad0` and `_padding`. Each side may fill its gaps with other types under the same such name.
fn is_filler(name: &str) -> bool {
    let is_numbered = |rest: &str| rest.chars().all(|c| c.is_ascii_digit() || c == '_');
    // A plain `padding` is a real field in many a user interface.
    !name.eq_ignore_ascii_case("padding") && after_pad(name).is_some_and(is_numbered)
}

/// Whether a member that the other side does not name is passed over: `_unused`, `pad_a`, but
/// neither `pad_left` nor Unity's `_Color`.
fn may_be_padding(name: &str) -> bool {
    let is_lettered = |rest: &str| {
        !rest.starts_with(char::is_lowercase) && rest.matches(char::is_alphabetic).count() <= 1
    };
    name.strip_prefix('_').is_some_and(|rest| !rest.starts_with(char::is_uppercase))
        || after_pad(name).is_some_and(is_lettered)
}

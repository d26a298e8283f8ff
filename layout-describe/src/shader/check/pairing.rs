//! Says which member of a shader's struct each Rust field stands for.
//!
//! Names go first, so that two fields of one type cannot change places unseen. The rest go by order.

use std::cmp::Reverse;
use std::string::String;
use std::vec::Vec;

use super::shader_types::FoundMember;
use crate::shader::members::Member;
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
    let names: Vec<_> = ours.iter().map(|member| Name::new(member.shader_name)).collect();
    // `half` and `half_` may both be there, so the closest spelling has first pick.
    for are_alike in LIKENESSES {
        for ((member, name), partner) in ours.iter().zip(&names).zip(&mut partners) {
            if partner.is_none() && !is_filler(member.shader_name) {
                let is_it = |found: &mut &FoundMember| are_alike(name, &found.name);
                *partner = free.iter_mut().find_map(|slot| slot.take_if(is_it));
            }
        }
    }
    pair_by_endings(ours, &mut partners, &mut free);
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

/// Pairs `near` with `z_near`, where each is the other's closest match. A tie is left to the order.
fn pair_by_endings<'a>(
    ours: &[Member],
    partners: &mut [Option<&'a FoundMember>],
    free: &mut [Option<&'a FoundMember>],
) {
    // Once `rim_color` has taken `in_rim_color`, `color` has one rival less for `in_color`.
    let mut turns = Vec::from_iter(0..ours.len());
    turns.sort_by_key(|&index| Reverse(plain(ours[index].shader_name).count()));
    for index in turns {
        let ending = |index: usize, found: Option<&FoundMember>| match partners[index] {
            None => shared_ending(ours[index].shader_name, &found?.name),
            Some(_) => None,
        };
        let Some(slot) = sole_greatest(free.iter().map(|&found| ending(index, found))) else {
            continue;
        };
        if sole_greatest((0..ours.len()).map(|rival| ending(rival, free[slot]))) == Some(index) {
            partners[index] = free[slot].take();
        }
    }
}

/// The position of the greatest number, unless there is none or a tie.
fn sole_greatest(numbers: impl Iterator<Item = Option<usize>>) -> Option<usize> {
    let numbers = Vec::from_iter(numbers);
    let greatest = numbers.iter().max().filter(|number| number.is_some())?;
    let first = numbers.iter().position(|number| number == greatest)?;
    (!numbers[first + 1..].contains(greatest)).then_some(first)
}

/// The length of the name that is the last words of the other, if either is.
fn shared_ending(ours: &str, theirs: &str) -> Option<usize> {
    if may_be_padding(ours) || may_be_padding(theirs) {
        return None;
    }
    [(ours, theirs), (theirs, ours), (without_prefix(theirs).unwrap_or(theirs), ours)]
        .into_iter()
        .find(|&(short, long)| endings(long).any(|ending| differ_in_style(short, ending)))
        .map(|(short, _)| plain(short).count())
}

/// `lightPower` and `Power` for `in_lightPower`, and `near` for `znear`.
fn endings(name: &str) -> impl Iterator<Item = &str> {
    let steps = name.chars().zip(name.char_indices().skip(1));
    steps.filter_map(move |(before, (at, first))| {
        let ending = &name[at..];
        let is_capitalised = first.is_uppercase()
            && (!before.is_uppercase() || ending.chars().nth(1).is_some_and(char::is_lowercase));
        let follows_one_letter = at == 1 && ending.len() >= 3;
        (first.is_alphabetic() && (before == '_' || is_capitalised || follows_one_letter))
            .then_some(ending)
    })
}

/// The name of a Rust field.
struct Name {
    own: &'static str,
    /// As our own source would spell it, in each language.
    escaped: [Option<String>; 3],
}

impl Name {
    fn new(own: &'static str) -> Self {
        let languages = [Language::Glsl, Language::Wgsl, Language::Hlsl];
        Self { own, escaped: languages.map(|language| language.member_name(own).ok()) }
    }
}

/// The ways in which a shader's name can stand for ours, closest first.
const LIKENESSES: [fn(&Name, &str) -> bool; 4] = [
    |ours, theirs| ours.own == theirs,
    |ours, theirs| ours.escaped.iter().flatten().any(|name| name == theirs),
    |ours, theirs| differ_in_style(ours.own, theirs),
    |ours, theirs| without_prefix(theirs).is_some_and(|stem| differ_in_style(ours.own, stem)),
];

/// `near_plane`, `nearPlane` and `_NearPlane`.
fn differ_in_style(ours: &str, theirs: &str) -> bool {
    !theirs.is_empty() && plain(ours).eq(plain(theirs))
}

fn plain(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|&c| c != '_').flat_map(char::to_lowercase)
}

/// The `view` of `gView`, `m_view` and `u_view`, as many write a global, a member and a uniform.
fn without_prefix(name: &str) -> Option<&str> {
    let stem = name.strip_prefix(['g', 'm', 'u'])?;
    stem.starts_with(|c: char| c == '_' || c.is_uppercase()).then_some(stem)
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
pub(super) fn may_be_padding(name: &str) -> bool {
    let is_lettered = |rest: &str| {
        !rest.starts_with(char::is_lowercase) && rest.matches(char::is_alphabetic).count() <= 1
    };
    name.strip_prefix('_').is_some_and(|rest| !rest.starts_with(char::is_uppercase))
        || after_pad(name).is_some_and(is_lettered)
}

//! The mistakes that show without knowing the storage's size. The runtime's rule finds the others.

use std::collections::HashSet;

use proc_macro2::TokenTree;
use syn::Member;

use super::accessors::method_names;
use super::model::{MOST_SWIZZLED, Wrapper};
use crate::common::Errors;
use crate::common::declaration::packed_repr;
use crate::common::tokens::{member_name, rewrite};

/// The methods that every wrapper has.
const METHODS: [&str; 5] = ["from_lanes", "to_lanes", "as_lanes", "as_lanes_mut", "splat"];

/// Derives that would clash with what the macro implements.
pub const IMPLEMENTED: [&str; 5] = ["Encode", "Decode", "Std430", "Std140", "ScalarBlock"];

/// Returns whether the names can be trusted to say how many lanes are meant.
pub fn check(wrapper: &Wrapper<'_>, errors: &mut Errors) -> bool {
    swizzle(wrapper, errors);
    attributes(wrapper, errors);
    let before = errors.len();
    names(wrapper, errors);
    errors.len() == before
}

fn names(wrapper: &Wrapper<'_>, errors: &mut Errors) {
    let (mut lanes, mut methods) = (HashSet::new(), HashSet::from(METHODS.map(String::from)));
    let before = errors.len();
    if let ([_, second, ..], 1) = (&wrapper.sets[..], wrapper.len()) {
        let all: String = wrapper.sets.iter().map(|set| &*set.names[0].text).collect();
        errors.on(
            &second.tokens,
            format!(
                "each string starts again at the first lane: for one name each, write `\"{all}\"`"
            ),
        );
    }
    // Stable Rust cannot point into a string, so one error stands for all the letters.
    let mut letters_are_refused = false;
    for (_, name, set) in wrapper.names() {
        let text = &name.text;
        let message = if !lanes.insert(text.clone()) {
            let remedy = if set.letters {
                "each letter of a string is a name, and longer names have no quotes"
            } else {
                "change one"
            };
            format!("`{text}` names two lanes: {remedy}")
        } else if let Some(method) =
            method_names(text, wrapper).find(|method| !methods.insert(method.clone()))
        {
            format!(
                "the lane `{text}` needs the method `{method}`, which the wrapper has already: rename the lane"
            )
        } else if matches!(wrapper.member, Member::Named(_))
            && member_name(&wrapper.member) == *text
            && !wrapper.no_fields
        {
            format!(
                "`.{text}` would be the struct's own field, and not this lane: rename one of them"
            )
        } else {
            continue;
        };
        if !(set.letters && std::mem::replace(&mut letters_are_refused, true)) {
            errors.at(name.span, message);
        }
    }
    if errors.len() == before && wrapper.sets.iter().any(|set| !set.letters) {
        let swizzles = wrapper.swizzles();
        for (_, name, set) in wrapper.names() {
            if !set.letters && swizzles.iter().any(|(swizzle, _)| swizzle.text == name.text) {
                errors.at(name.span, format!("`{}` is also a swizzle: rename the lane", name.text));
            }
        }
    }
}

fn swizzle(wrapper: &Wrapper<'_>, errors: &mut Errors) {
    let Some(option) = wrapper.swizzle else { return };
    if !wrapper.sets.iter().any(|set| set.letters) {
        errors.at(
            option,
            "`swizzle` combines one-letter names: add a set such as `\"xyzw\"`, or remove it",
        );
    }
    for set in wrapper.sets.iter().filter(|set| set.letters && set.names.len() > MOST_SWIZZLED) {
        let count = set.names.len();
        let methods: usize =
            (2..=4).map(|len| count.saturating_pow(len)).fold(0, usize::saturating_add);
        errors.on(&set.tokens, format!("`swizzle` on {count} names would add {methods} methods, and the limit is {MOST_SWIZZLED} names: remove `swizzle`, or use `to_lanes`"));
    }
}

fn attributes(wrapper: &Wrapper<'_>, errors: &mut Errors) {
    let attrs = &wrapper.input.attrs;
    if let Some(packed) = packed_repr(attrs) {
        errors.on(
            packed,
            "lanes are reached by reference, which needs them aligned: remove `packed`",
        );
    }
    let derives = attrs.iter().filter(|attr| attr.path().is_ident("derive"));
    for list in derives.filter_map(|attr| attr.meta.require_list().ok()) {
        rewrite(list.tokens.clone(), &mut |tokens| {
            for token in &tokens {
                let TokenTree::Ident(word) = token else { continue };
                if IMPLEMENTED.iter().any(|name| word == name) {
                    errors.on(
                        word,
                        format!(
                            "`#[lanes]` gives the wrapper what `{word}` would: remove this derive"
                        ),
                    );
                }
            }
            tokens
        });
    }
}

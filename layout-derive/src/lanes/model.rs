//! A lanes wrapper, as the user declared it.

use std::collections::HashSet;

use proc_macro2::{Span, TokenStream};
use syn::{DeriveInput, Member, Type};

pub struct Wrapper<'a> {
    pub input: &'a DeriveInput,
    pub member: Member,
    pub storage: &'a Type,
    /// The lane type, where it is given or read from the storage's name and so must be proved by a cast.
    pub elem: Option<Type>,
    /// False if an option that was refused may have been meant as `elem`.
    pub knows_elem: bool,
    /// Longest first. There is at least one.
    pub sets: Vec<Set>,
    pub swizzle: Option<Span>,
    pub no_fields: bool,
    pub read_only: bool,
}

/// One way to name the lanes, from the first on.
pub struct Set {
    pub names: Vec<Name>,
    /// The string, or the list of names.
    pub tokens: TokenStream,
    /// Whether it was a string, in which each letter is a name.
    pub letters: bool,
}

pub struct Name {
    pub text: String,
    pub span: Span,
}

/// The most names that a set can have with `swizzle`. That makes 4,672 methods.
pub const MOST_SWIZZLED: usize = 8;

impl Wrapper<'_> {
    /// How many lanes have names.
    pub fn len(&self) -> usize {
        self.sets[0].names.len()
    }

    /// Each name, with its lane. One that several sets give the same lane comes once.
    pub fn names(&self) -> Vec<(usize, &Name, &Set)> {
        let (mut names, mut seen) = (Vec::new(), HashSet::new());
        for set in &self.sets {
            for (lane, name) in set.names.iter().enumerate() {
                if seen.insert(format!("{lane} {}", name.text)) {
                    names.push((lane, name, set));
                }
            }
        }
        names
    }

    /// Each swizzle's name and span, and the lanes that it picks.
    pub fn swizzles(&self) -> Vec<(Name, Vec<usize>)> {
        let (mut swizzles, mut seen) = (Vec::new(), HashSet::new());
        for set in self
            .sets
            .iter()
            .filter(|set| self.swizzle.is_some() && set.letters && set.names.len() <= MOST_SWIZZLED)
        {
            let count = set.names.len();
            for (len, number) in
                (2..=4).flat_map(|len| (0..count.pow(len)).map(move |number| (len, number)))
            {
                let lanes: Vec<_> =
                    (0..len).rev().map(|digit| number / count.pow(digit) % count).collect();
                let text: String = lanes.iter().map(|&lane| &*set.names[lane].text).collect();
                if crate::common::tokens::can_be_raw(&text) && seen.insert(text.clone()) {
                    swizzles.push((Name { text, span: set.names[0].span }, lanes));
                }
            }
        }
        swizzles
    }
}

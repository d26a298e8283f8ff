//! Which options go where, and what to say of one that does not.

use proc_macro2::Ident;

use super::tokens::mentions;
use super::{Errors, Opt, nearest};

/// Somewhere that an attribute can stand.
pub struct Place {
    pub attribute: &'static str,
    /// With its article: "a field".
    pub name: &'static str,
    pub options: &'static [&'static str],
    /// One option, written out.
    pub example: &'static str,
    /// Words that other crates use here, and what to do about each.
    pub habits: &'static [(&'static [&'static str], &'static str)],
}

impl Place {
    /// Whether `option`, even if it has a mistake, is meant as one of `names` and as nothing more.
    pub fn means_only(&self, option: &Opt, names: &[&str]) -> bool {
        let meant = nearest(&option.name.to_string(), self.options.iter().copied());
        // After a missing comma, what seems to be its value is another option.
        let hides_another =
            mentions(option.rest(), &|word| self.options.iter().any(|name| word == name));
        meant.is_some_and(|meant| names.contains(&meant)) && !hides_another
    }
}

impl PartialEq for Place {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// Every place of one attribute.
pub struct Vocabulary(pub &'static [Place]);

impl Vocabulary {
    /// Reports an option that `place` does not take, as a habit, misplaced, misspelt or unknown.
    pub fn refuse(&self, name: &Ident, place: &Place, errors: &mut Errors) {
        let (word, here) = (&*name.to_string(), place.name);
        let homes = self.0.iter().filter(|home| home.options.contains(&word));
        let homes: Vec<_> = homes.map(|home| home.name).collect();
        let habit = place.habits.iter().find(|(words, _)| words.contains(&word));
        let message = if let Some((_, remedy)) = habit {
            format!("{here} has no option `{word}`: {remedy}")
        } else if !homes.is_empty() {
            format!("`{word}` belongs on {}, not on {here}", homes.join(" or "))
        } else if let Some(meant) = nearest(word, place.options.iter().copied()) {
            format!("unknown option `{word}`: did you mean `{meant}`?")
        } else if place.options.is_empty() {
            format!("unknown option `{word}`: {here} takes no options")
        } else {
            format!("unknown option `{word}`: {here} takes `{}`", place.options.join("`, `"))
        };
        errors.on(name, message);
    }
}

//! Seeded inputs for every macro, drawn from the macro's own vocabulary.

use std::collections::BTreeSet;
use std::panic::catch_unwind;

use fastrand::Rng;

use super::samples::{Family, LANES, NOISE, ODD_ITEMS, PACKED, SHADER, WIRE};
use crate::common::Place;

/// An option, after the name of its place.
type Placed = (&'static str, &'static str);

fn noise(rng: &mut Rng) -> &'static str {
    rng.choice(Vec::from_iter(NOISE.split(' '))).unwrap()
}

/// Adds noise to an option's value, or replaces that. The macros pass most values on unread.
fn spoil(option: &str, rng: &mut Rng) -> String {
    let Some((name, value)) = option.split_once(" = ").filter(|(name, _)| !name.contains('('))
    else {
        return option.into();
    };
    let mut words = Vec::from_iter(rng.bool().then_some(value));
    for _ in 0..rng.usize(1..4) {
        words.insert(rng.usize(..=words.len()), noise(rng));
    }
    format!("{name} = {}", words.join(" "))
}

impl Family {
    fn options(&self) -> impl Iterator<Item = (&'static Place, &'static str)> {
        self.vocabulary
            .0
            .iter()
            .flat_map(|place| place.options.iter().map(move |name| (place, *name)))
    }

    /// One way to write the option `name` at `place`.
    fn write(&self, place: &Place, name: &'static str, rng: &mut Rng) -> &'static str {
        if self.flags.split(' ').any(|flag| flag == name) {
            return name;
        }
        let here = self.forms.iter().filter_map(|form| match form.split_once(": ") {
            Some((places, form)) if places.starts_with("a ") || places.starts_with("an ") => {
                places.split(", ").any(|only| only == place.name).then_some(form)
            }
            _ => Some(*form),
        });
        let forms: Vec<_> =
            here.filter(|form| form.split([' ', '(']).next() == Some(name)).collect();
        rng.choice(forms).unwrap_or_else(|| panic!("add a sample of `{name}` on {}", place.name))
    }

    /// A declaration with a few options, each in its place, after `change` has had its text.
    fn draw(&self, rng: &mut Rng, change: fn(&str, &mut Rng) -> String) -> (String, Vec<Placed>) {
        let (mut text, mut drawn) = (String::new(), Vec::new());
        for (index, part) in rng.choice(self.items).unwrap().split('@').enumerate() {
            if index % 2 == 0 {
                text += part;
                continue;
            }
            let (name, given) = part.split_once(": ").map_or((part, None), |(a, b)| (a, Some(b)));
            let place = self.vocabulary.0.iter().find(|place| place.name == name).unwrap();
            let mut options = Vec::from_iter(given.map(String::from));
            let count = rng.choice([0, 1, 1, 1, 1, 1, 2, 3]).unwrap();
            for name in rng.choose_multiple(place.options, count) {
                options.push(change(self.write(place, name, rng), rng));
                drawn.push((place.name, *name));
            }
            // A view's options stand within another option.
            text += &match (name, options.join(", ")) {
                ("a view", options) => options,
                (_, options) => format!("#[{}({options})]", place.attribute),
            };
        }
        (text, drawn)
    }

    /// An odd declaration, with options out of place and out of shape.
    fn garble(&self, rng: &mut Rng) -> String {
        let options = Vec::from_iter(self.options());
        let attribute = options[0].0.attribute;
        let parts = rng.choice(ODD_ITEMS).unwrap().split('@').skip(1);
        let word = |rng: &mut Rng| {
            let (place, name) = *rng.choice(&options).unwrap();
            match rng.u8(..5) {
                0 => format!("{},", self.write(place, name, rng)),
                1 => name.into(),
                2 => format!("{name} ="),
                _ => noise(rng).into(),
            }
        };
        let with_attribute = |part| {
            let words: Vec<_> = (0..rng.usize(..8).saturating_sub(3)).map(|_| word(rng)).collect();
            format!("#[{attribute}({})]{part}", words.join(" "))
        };
        parts.map(with_attribute).collect()
    }

    /// Whether any of the macros finds no mistake. None may panic, or leave out its impls.
    fn accepts(&self, text: &str) -> bool {
        let expand = self.expand;
        let outputs = catch_unwind(|| expand(syn::parse_str(text).unwrap()));
        let outputs = outputs.unwrap_or_else(|_| panic!("a macro panics on {text}"));
        let outputs: Vec<_> = outputs.iter().map(ToString::to_string).collect();
        assert!(outputs.iter().all(|output| output.contains("impl")), "{text}");
        outputs.iter().any(|output| !output.contains("compile_error"))
    }

    fn assert_expands(&self, rounds: usize) {
        let lacks_feature = |name| {
            (name == "serde" && !cfg!(feature = "serde"))
                || (name == "defmt" && !cfg!(feature = "defmt"))
        };
        let wanted = self.options().filter(|(_, name)| !lacks_feature(*name));
        let mut unseen: BTreeSet<Placed> = wanted.map(|(place, name)| (place.name, name)).collect();
        let (mut rng, mut expanded) = (Rng::with_seed(8), 0);
        for _ in 0..rounds {
            let (text, drawn) = self.draw(&mut rng, |option, _| option.into());
            if self.accepts(&text) && !drawn.is_empty() {
                unseen.retain(|option| !drawn.contains(option));
                expanded += 1;
            }
        }
        assert!(unseen.is_empty(), "no input that expands has {unseen:?}");
        assert!(expanded > rounds / 2, "only {expanded} of {rounds} inputs expand with an option");
    }
}

#[test]
fn packed_expands_most_inputs_and_every_option() {
    PACKED.assert_expands(500);
}

#[test]
fn wire_expands_most_inputs_and_every_option() {
    WIRE.assert_expands(800);
}

#[test]
fn shader_expands_most_inputs_and_every_option() {
    SHADER.assert_expands(120);
}

#[test]
fn lanes_expands_most_inputs_and_every_option() {
    LANES.assert_expands(40);
}

#[test]
fn no_garbage_makes_a_macro_panic_or_fall_silent() {
    let mut rng = Rng::with_seed(8);
    for family in [PACKED, WIRE, SHADER, LANES] {
        for _ in 0..200 {
            family.accepts(&family.garble(&mut rng));
            family.accepts(&family.draw(&mut rng, spoil).0);
        }
    }
}

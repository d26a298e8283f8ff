//! From the [site](Shape::sites) of a fault to the names on the way there.

use super::layout::{Kind, Role, Shape, Variants};

/// A site within a type. Only a program that asks for the [`steps`](Self::steps) has the code to find them.
#[derive(Clone, Copy)]
pub struct Trail {
    pub(super) root: &'static Shape,
    pub(super) site: usize,
}

/// One step on the way to a fault.
#[derive(Clone, Copy)]
pub enum Step {
    /// Into a field or a variant.
    Field(&'static str),
    /// Into an element of an array.
    Index(usize),
}

impl Trail {
    /// Whether it has no steps.
    #[inline(always)]
    pub const fn is_empty(self) -> bool {
        self.site == 0 || !matches!(self.root.kind, Kind::Struct(_) | Kind::Enum(_))
    }

    /// The outermost first.
    pub fn steps(self) -> impl Iterator<Item = Step> {
        self.walk()
    }

    /// The type at which it ends.
    pub(super) fn leaf(self) -> &'static Shape {
        let mut walk = self.walk();
        walk.by_ref().for_each(drop);
        walk.shape
    }

    fn walk(self) -> Walk {
        Walk { field: None, dims: &[], shape: self.root, site: self.site }
    }
}

/// What is left of a trail: perhaps a field of the variant just entered, then its array levels, then its type.
struct Walk {
    field: Option<&'static str>,
    dims: &'static [usize],
    shape: &'static Shape,
    site: usize,
}

impl Iterator for Walk {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if let Some(name) = self.field.take() {
            return Some(Step::Field(name));
        }
        if let [_, inner @ ..] = self.dims {
            let sites = self.shape.sites * inner.iter().product::<usize>();
            let index = self.site / sites;
            (self.dims, self.site) = (inner, self.site % sites);
            return Some(Step::Index(index));
        }
        let mut site = self.site.checked_sub(1)?;
        if let Kind::Result(ok, _) = self.shape.kind {
            self.shape = ok;
        }
        let layouts = match self.shape.kind {
            Kind::Struct(layout) => core::slice::from_ref(layout),
            Kind::Enum(Variants { payloads: Some(payloads), .. }) => payloads.layout.variants,
            _ => &[],
        };
        for layout in layouts {
            for field in layout.all {
                if site >= field.sites() {
                    site -= field.sites();
                    continue;
                }
                let (dims, site) = if field.is_fixed() { (&[][..], 0) } else { (field.dims, site) };
                let is_variant = matches!(layout.all[0].role, Role::Tag);
                *self =
                    Self { field: is_variant.then_some(field.name), dims, shape: field.item, site };
                return Some(Step::Field(if is_variant { layout.name } else { field.name }));
            }
        }
        None
    }
}

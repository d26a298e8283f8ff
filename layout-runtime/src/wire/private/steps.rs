//! The table of a record's parts, from which come its size and the places of its errors.

use crate::wire::{Error, Segment};

/// One thing that a record reads or writes, with the name of its field. A size is `None` where it
/// depends on the value. The steps of an enum's variants follow each other in one table.
#[derive(Clone, Copy)]
pub enum Step {
    Magic(&'static str, usize),
    Tag(Option<usize>),
    Variant(&'static str),
    Pad(&'static str, usize),
    /// Padding up to a multiple of this, counted from the start of the record.
    Align(&'static str, usize),
    Field(&'static str, Option<usize>),
    Checksum(&'static str, Option<usize>),
}

impl Step {
    /// Empty for what belongs to the record itself.
    pub(crate) const fn name(&self) -> &'static str {
        match self {
            Self::Tag(_) => "",
            Self::Magic(name, _)
            | Self::Variant(name)
            | Self::Pad(name, _)
            | Self::Align(name, _)
            | Self::Field(name, _)
            | Self::Checksum(name, _) => name,
        }
    }

    /// The size of a step that has one of its own, and that does not choose the next.
    const fn fixed_size(&self) -> Option<usize> {
        match *self {
            Self::Magic(_, size) | Self::Pad(_, size) => Some(size),
            Self::Field(_, size) | Self::Checksum(_, size) => size,
            Self::Tag(_) | Self::Variant(_) | Self::Align(..) => None,
        }
    }
}

/// The size of a record, if it is the same for every value and every variant.
pub const fn size_of_steps(steps: &[Step]) -> Option<usize> {
    // `head` is the size of what comes before the variants, and `shared` that of those that have ended.
    let (mut size, mut head, mut shared, mut i) = (0, None, None, 0);
    while i <= steps.len() {
        let step = if i < steps.len() { steps[i] } else { Step::Variant("") };
        size = match (step, step.fixed_size(), head, shared) {
            (_, Some(bytes), ..) | (Step::Tag(Some(bytes)), ..) => size + bytes,
            (Step::Align(_, 0), ..) => size,
            (Step::Align(_, align), ..) => usize::next_multiple_of(size, align),
            (Step::Variant(_), _, None, _) => {
                head = Some(size);
                size
            }
            (Step::Variant(_), _, _, Some(shared)) if shared != size => return None,
            (Step::Variant(_), _, Some(head), _) => {
                shared = Some(size);
                head
            }
            _ => return None,
        };
        i += 1;
    }
    if shared.is_some() { shared } else { head }
}

/// Gives `error` its place: the step `index`, which started at `start`.
#[cold]
pub(super) fn locate(error: Error, steps: &'static [Step], index: usize, start: u64) -> Error {
    let mut error = error.at(start);
    let Some([step, after @ ..]) = steps.get(index..) else { return error };
    if step.fixed_size().is_some() {
        error = error.followed_by(after.iter().map_while(Step::fixed_size).sum());
    }
    if !step.name().is_empty() {
        error.enclose(Segment::Field(step.name()));
    }
    if let Some(variant) = variant_of(steps, index) {
        error.enclose(Segment::Field(variant));
    }
    error
}

/// The name of the variant that the step `index` is within.
pub(crate) fn variant_of(steps: &[Step], index: usize) -> Option<&'static str> {
    let (before, [step, ..]) = steps.split_at_checked(index)? else { return None };
    let is_variant = |step: &&Step| matches!(step, Step::Variant(_));
    before.iter().rfind(is_variant).filter(|_| !is_variant(&step)).map(Step::name)
}

/// How many bytes bring `position` to a multiple of `align`, a power of two, from `origin`.
#[inline(always)]
pub(super) fn gap(origin: u64, position: u64, align: usize) -> usize {
    origin.wrapping_sub(position) as usize & align.wrapping_sub(1)
}

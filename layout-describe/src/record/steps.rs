//! The table of a record's parts, from which come its size and the places of its errors.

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
    pub const fn name(&self) -> &'static str {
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

/// The name of the variant that the step `index` is within.
pub const fn variant_of(steps: &[Step], mut index: usize) -> Option<&'static str> {
    if let Step::Variant(_) = steps[index] {
        return None;
    }
    while index > 0 {
        index -= 1;
        if let Step::Variant(name) = steps[index] {
            return Some(name);
        }
    }
    None
}

/// What an error in one step is told.
#[derive(Clone, Copy)]
pub struct Place {
    pub field: Option<&'static str>,
    pub variant: Option<&'static str>,
    /// How many bytes are certain to follow a step of fixed size.
    pub following: usize,
}

/// The place of each of the `N` steps. They are worked out at compile time, so that placing an error
/// takes no loop, and the optimiser can remove it from a program that drops its errors.
pub const fn places<const N: usize>(steps: &[Step]) -> [Place; N] {
    let mut places = [Place { field: None, variant: None, following: 0 }; N];
    let (mut index, mut following) = (N, 0_usize);
    while index > 0 {
        index -= 1;
        let (place, name) = (&mut places[index], steps[index].name());
        place.field = if name.is_empty() { None } else { Some(name) };
        place.variant = variant_of(steps, index);
        (place.following, following) = match steps[index].fixed_size() {
            Some(size) => (following, following.saturating_add(size)),
            None => (0, 0),
        };
    }
    places
}

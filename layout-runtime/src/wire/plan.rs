//! The rules of records that are settled at compile time.

use crate::message::{Message, Verdict};

/// One thing that a record reads or writes.
#[derive(Clone, Copy)]
pub enum Step {
    /// This many bytes, or a number that depends on the value.
    Bytes(Option<usize>),
    /// Zeros up to a multiple of this, counted from the start of the record.
    Align(usize),
}

/// The size of `steps`, if it is fixed.
pub const fn size_of_steps(steps: &[Step]) -> Option<usize> {
    let (mut size, mut i) = (0, 0);
    while i < steps.len() {
        size = match steps[i] {
            Step::Bytes(Some(bytes)) => size + bytes,
            Step::Bytes(None) => return None,
            Step::Align(0) => size,
            Step::Align(align) => usize::next_multiple_of(size, align),
        };
        i += 1;
    }
    Some(size)
}

/// The size that all of an enum's variants share, if they do.
pub const fn size_of_variants(sizes: &[Option<usize>]) -> Option<usize> {
    let [Some(first), ..] = *sizes else { return None };
    let mut i = 1;
    while i < sizes.len() {
        match sizes[i] {
            Some(size) if size == first => i += 1,
            _ => return None,
        }
    }
    Some(first)
}

/// For each of some consecutive sizes, the length of the run that starts there, or `None` where the
/// run before goes on. A variable size starts a run of zero.
pub const fn runs<const N: usize>(sizes: [Option<usize>; N]) -> [Option<usize>; N] {
    let mut runs = [Some(0); N];
    let (mut following, mut i) = (0, N);
    while i > 0 {
        i -= 1;
        following = match sizes[i] {
            Some(size) => following + size,
            None => 0,
        };
        let continues = i > 0 && sizes[i].is_some() && sizes[i - 1].is_some();
        runs[i] = if continues { None } else { Some(following) };
    }
    runs
}

/// `size = N`.
pub const fn check_size(actual: Option<usize>, declared: usize) -> Verdict {
    match actual {
        Some(actual) if actual == declared => None,
        Some(actual) => Some(
            Message::new("the record takes ")
                .count(actual, "byte")
                .text(", but `size` says ")
                .number(declared)
                .text(": change the fields, their `pad`, or the size"),
        ),
        None => Some(Message::new(
            "the record's size depends on its value: remove `size`, or what varies",
        )),
    }
}

/// `align = N`.
pub const fn check_align(align: usize) -> Verdict {
    if align.is_power_of_two() {
        return None;
    }
    Some(Message::new("`align` must be a power of two, and ").number(align).text(" is not"))
}

/// A field whose type, or the items of whose list, may end in `rest`. `next` would come after that.
pub const fn check_rest(ty: &str, takes_rest: bool, next: &str) -> Verdict {
    if !takes_rest {
        return None;
    }
    let message =
        Message::new("`").text(ty).text("` has a `rest` field, which takes all that is left, so ");
    Some(message.text(next).text(" cannot follow: give that field a `count` or a `prefix`"))
}

/// A record that states no byte order, and for each of its parts, whether that needs one.
pub const fn check_order(parts: &[(&str, bool)]) -> Verdict {
    let mut i = 0;
    while i < parts.len() {
        if let (part, true) = parts[i] {
            return Some(
                Message::new(part)
                    .text(" needs a byte order: add `#[wire(big)]`, `#[wire(little)]` or `#[wire(inherit)]` to the record"),
            );
        }
        i += 1;
    }
    None
}

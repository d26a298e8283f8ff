//! The tags of an enum's variants, as they are worked out and checked at compile time.

use crate::message::{Message, Verdict};

/// A number from `i128::MIN` to past `u128::MAX`: `high * 2^128 + low`.
#[derive(Clone, Copy)]
pub struct Tag {
    high: i8,
    pub low: u128,
}

impl Tag {
    /// From `value as u128` and `value < 0`, for a value of any integer type.
    pub const fn new(low: u128, negative: bool) -> Self {
        Self { high: -(negative as i8), low }
    }

    pub const fn next(self) -> Self {
        let (low, carry) = self.low.overflowing_add(1);
        Self { high: self.high + carry as i8, low }
    }

    const fn is(self, other: Self) -> bool {
        self.high == other.high && self.low == other.low
    }

    const fn describe(self) -> Message {
        match self.high {
            ..0 => Message::new("tag ").signed_number(self.low as i128),
            0 => Message::new("tag ").wide_number(self.low),
            1.. => Message::new("a tag past `u128::MAX`"),
        }
    }
}

/// One variant of an enum.
pub struct Variant {
    pub name: &'static str,
    pub tag: Tag,
    /// What the tag's type makes of `tag`.
    pub stored: Tag,
    /// Whether `tag` is only one more than the one before.
    pub is_implied: bool,
}

impl Variant {
    const fn fits(&self) -> bool {
        self.tag.is(self.stored)
    }
}

/// The tag of variant `index`, in an enum whose `tag` type is `ty`.
pub const fn check_tag(variants: &[Variant], index: usize, ty: &str) -> Verdict {
    let variant = &variants[index];
    if variant.is_implied && index > 0 && !variants[index - 1].fits() {
        // It only counts on from a tag that has been refused.
        return None;
    }
    if !variant.fits() {
        let message = variant.tag.describe().text(" does not fit `").text(ty);
        return Some(message.text("`: change it, or the enum's `tag` type"));
    }
    let mut i = 0;
    while i < index {
        if variants[i].tag.is(variant.tag) {
            let message =
                variant.tag.describe().text(" already belongs to `").text(variants[i].name);
            return Some(message.text("`: give this variant its own, with `#[wire(tag = N)]`"));
        }
        i += 1;
    }
    None
}

/// The tag of variant `index`, in an enum whose tags are bytes.
pub const fn check_byte_tag(variants: &[(&str, &[u8])], index: usize) -> Verdict {
    let mut i = 0;
    while i < index {
        if crate::message::same(variants[i].1, variants[index].1) {
            let message = Message::new("this tag already belongs to `").text(variants[i].0);
            return Some(message.text("`: give this variant its own"));
        }
        i += 1;
    }
    None
}

/// A tag that the `tags` of the earlier variant `owner` may match.
pub const fn check_reached(owner: &str, is_matched: bool) -> Verdict {
    if !is_matched {
        return None;
    }
    let message = Message::new("this tag already belongs to `").text(owner);
    Some(message.text("`: move this variant before that one, or give it another tag"))
}

//! All of a decoder but its reader, which changes within a field.

use super::Limits;
use crate::stack::StackBudget;

#[derive(Clone, Copy, Debug)]
pub(super) struct Context<'de> {
    /// The whole input, if it is a slice.
    pub input: Option<&'de [u8]>,
    pub limits: Limits,
    pub level: Level,
    pub spent: Spent,
    pub end: End,
}

/// How deep a decode stands. Whoever goes deeper puts this back afterwards.
#[derive(Clone, Copy, Debug)]
pub(super) struct Level {
    /// Whether a value is being read, of which whatever is read next is a part.
    pub has_begun: bool,
    pub depth: usize,
    pub stack: StackBudget,
}

/// What one whole value has counted against the limits so far.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spent {
    pub empty_items: usize,
    /// The memory of its boxes, wrapping.
    pub boxed: usize,
    /// What to add to the position, wrapping, for the number of bytes that it has read.
    pub rewound: u64,
    /// What the back end had delivered when it met its first `at`.
    pub delivered_before: Option<u64>,
}

/// What the end of the reader is the end of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum End {
    Input,
    /// A `bytes` or `byte_prefix` field.
    Part,
    /// Only of what has arrived so far.
    Open,
}

impl Context<'_> {
    /// A constant would be copied by a call of `memcpy`, on every decode.
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            input: None,
            limits: Limits::new(),
            level: Level { has_begun: false, depth: 0, stack: StackBudget::DEFAULT },
            spent: Spent::nothing(0),
            end: End::Input,
        }
    }

    /// Gives a value that starts at `position` the whole of the limits, unless it is a part of another.
    /// Returns whether it is.
    #[inline(always)]
    pub fn begin(&mut self, position: u64) -> bool {
        let had_begun = core::mem::replace(&mut self.level.has_begun, true);
        if !had_begun {
            self.spent = Spent::nothing(position);
        }
        had_begun
    }
}

impl Spent {
    #[inline(always)]
    const fn nothing(position: u64) -> Self {
        Self { empty_items: 0, boxed: 0, rewound: position.wrapping_neg(), delivered_before: None }
    }

    #[inline(always)]
    pub fn has_jumped(&self) -> bool {
        self.delivered_before.is_some()
    }
}

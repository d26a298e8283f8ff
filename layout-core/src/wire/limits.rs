//! What a decode may do.

use core::num::NonZeroU64;

use crate::stack::StackBudget;

/// Bounds on what an input can make a decode do. Memory needs none: it follows the bytes that
/// have arrived, never a length that the input claims.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub(super) depth: usize,
    stack: Option<usize>,
    pub(super) items: usize,
    pub(super) empty_items: usize,
    total_read: Option<NonZeroU64>,
}

const DEPTH: usize = 256;

impl Limits {
    /// For bytes that have met limits already.
    pub(super) const NONE: Self = Self {
        depth: usize::MAX,
        stack: None,
        items: usize::MAX,
        empty_items: usize::MAX,
        total_read: Some(NonZeroU64::MAX),
    };

    /// The defaults: a depth of 256, 1.5 MiB of stack, lists of any length, 65,536 zero-sized items,
    /// and through `at`, 4 MiB more than 16 times the input.
    pub const fn new() -> Self {
        Self {
            depth: DEPTH,
            stack: None,
            items: usize::MAX,
            // A 16-bit target gets one item fewer.
            empty_items: 0xFFFF_usize.saturating_add(1),
            total_read: None,
        }
    }

    /// How deep records of variable size may nest. A record counts one level for each 128 bytes
    /// that it takes in memory, up to 16.
    ///
    /// More than the default needs a larger thread, whose size only you know. So the stack is then
    /// unbounded, unless you set [`with_stack`](Self::with_stack) too.
    #[must_use]
    pub const fn with_depth(self, depth: usize) -> Self {
        Self { depth, ..self }
    }

    /// How many bytes of stack a type that contains itself may use. The default suits a thread of 2 MiB.
    #[must_use]
    pub const fn with_stack(self, bytes: usize) -> Self {
        Self { stack: Some(bytes), ..self }
    }

    /// How many items one list, or bytes one string, may have.
    #[must_use]
    pub const fn with_items(self, items: usize) -> Self {
        Self { items, ..self }
    }

    /// How many list items that take no bytes one value may have, over all its lists. An item counts
    /// once for each 128 bytes that it takes in memory.
    #[must_use]
    pub const fn with_empty_items(self, empty_items: usize) -> Self {
        Self { empty_items, ..self }
    }

    /// How many bytes a value that has `at` fields may read in all. A byte counts each time that it
    /// is read, and each `at` counts as 8 more. A stream's back end is held to the same number.
    #[must_use]
    pub const fn with_total_read(self, bytes: u64) -> Self {
        Self { total_read: NonZeroU64::new(if bytes == 0 { 1 } else { bytes }), ..self }
    }

    pub(super) const fn stack(&self) -> StackBudget {
        StackBudget::__of_limits(self.stack, self.depth, DEPTH)
    }

    /// The limit on the total read, for an input of `len` bytes.
    #[inline]
    pub(super) fn total_read(&self, len: u64) -> u64 {
        self.total_read.map_or(len.saturating_mul(16).saturating_add(4 << 20), NonZeroU64::get)
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

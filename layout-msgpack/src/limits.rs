//! Bounds on what a message may claim.

#[cfg(any(feature = "alloc", feature = "serde"))]
use layout_core::wire::StackBudget;

/// Bounds on a message that is being read. Each has its own [`ErrorKind`](crate::ErrorKind).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub(crate) depth: u32,
    pub(crate) items: u32,
    pub(crate) bytes: u32,
    stack: Option<usize>,
}

const DEPTH: u32 = 1000;

impl Limits {
    /// The defaults: a depth of 1,000, a million items, 100 MB, and 1.5 MiB of stack.
    pub const fn new() -> Self {
        Self { depth: DEPTH, items: 1_000_000, bytes: 100_000_000, stack: None }
    }

    /// How deep arrays and maps may nest. Reading tokens and skipping use no stack, and ignore it.
    ///
    /// More than the default needs a larger thread, whose size only you know. So the stack is then
    /// unbounded, unless you set [`with_stack`](Self::with_stack) too.
    #[must_use]
    pub const fn with_depth(self, depth: u32) -> Self {
        Self { depth, ..self }
    }

    /// How many bytes of stack a type that contains itself may use. The default suits a thread of 2 MiB:
    /// set three quarters of what your thread or firmware has free.
    #[must_use]
    pub const fn with_stack(self, stack: usize) -> Self {
        Self { stack: Some(stack), ..self }
    }

    /// How many items one array, or entries one map, may have.
    #[must_use]
    pub const fn with_items(self, items: u32) -> Self {
        Self { items, ..self }
    }

    /// How many bytes one string, binary or extension may have.
    #[must_use]
    pub const fn with_bytes(self, bytes: u32) -> Self {
        Self { bytes, ..self }
    }

    #[cfg(any(feature = "alloc", feature = "serde"))]
    pub(crate) const fn stack(&self) -> StackBudget {
        StackBudget::__of_limits(self.stack, self.depth as usize, DEPTH as usize)
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

//! Bounds on what a message may claim.

/// Bounds on a message that is being read. Each has its own [`ErrorKind`](crate::ErrorKind).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub(crate) depth: u32,
    pub(crate) items: u32,
    pub(crate) bytes: u32,
}

impl Limits {
    /// The defaults: a depth of 1,000, a million items, and 100 MB.
    pub const fn new() -> Self {
        Self { depth: 1000, items: 1_000_000, bytes: 100_000_000 }
    }

    /// How deep arrays and maps may nest. In a debug build the default fits a 2 MiB stack on x86-64,
    /// and a higher limit needs more in proportion. Reading tokens and skipping use no stack, and
    /// ignore it.
    #[must_use]
    pub const fn with_depth(self, depth: u32) -> Self {
        Self { depth, ..self }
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

    /// Refuses one more array or map, inside `open` others.
    #[cfg(any(feature = "alloc", feature = "serde"))]
    #[inline(always)]
    pub(crate) fn allow_level(&self, open: u32) -> Result<(), crate::Error> {
        if open >= self.depth {
            return Err(crate::Error::new(crate::ErrorKind::TooDeep { limit: self.depth }));
        }
        Ok(())
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

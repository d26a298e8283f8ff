//! How deep a read has gone, in levels and in stack.

use layout_core::wire::StackBudget;

use crate::{Error, ErrorKind, Limits};

/// The open arrays and maps. Keep a copy before [`enter`](Self::enter), and put it back to leave.
#[derive(Clone, Copy)]
pub struct Nesting {
    depth: u32,
    /// How many of them go to serde's buffer.
    #[cfg(feature = "serde")]
    buffered: u32,
    stack: StackBudget,
}

impl Nesting {
    pub fn new(limits: &Limits) -> Self {
        Self {
            depth: 0,
            #[cfg(feature = "serde")]
            buffered: 0,
            stack: limits.stack(),
        }
    }

    /// Opens one more array or map, which an `L` reads to a value of `size` bytes.
    #[inline]
    pub fn enter<L>(&mut self, size: usize, limits: &Limits) -> Result<(), Error> {
        let fits = self.stack.__enter::<L>(size);
        self.count(fits, limits)
    }

    /// Opens one more for serde's buffer, from which serde will build a value of up to `size` bytes.
    ///
    /// It then recurses where we can neither measure nor tell one type from another, so each level is
    /// charged an estimate. But a type is large only by nesting arrays, which serde has up to 32 items
    /// long, and the levels that may be those are never refused.
    #[cfg(feature = "serde")]
    #[inline]
    pub fn enter_buffer(&mut self, size: usize, limits: &Limits) -> Result<(), Error> {
        /// The stack that one level is taken to need: these bytes, and this many copies of the value.
        const REPLAY: (usize, usize) = if cfg!(debug_assertions) { (4096, 16) } else { (768, 6) };

        self.stack = self.stack.less(size.saturating_mul(REPLAY.1).saturating_add(REPLAY.0));
        self.buffered += 1;
        let deeper = self.stack.deeper(0);
        self.stack = deeper.unwrap_or(self.stack);
        // The value, a struct within it, and then its arrays.
        let declared = 2 + size.max(1).ilog(32);
        self.count(deeper.is_some() || self.buffered <= declared, limits)
    }

    #[inline]
    fn count(&mut self, fits: bool, limits: &Limits) -> Result<(), Error> {
        if self.depth >= limits.depth {
            return Err(Error::new(ErrorKind::TooDeep { limit: limits.depth }));
        } else if !fits {
            return Err(Error::out_of_stack(self.depth));
        }
        self.depth += 1;
        Ok(())
    }
}

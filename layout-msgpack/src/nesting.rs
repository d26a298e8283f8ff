//! How deep a read has gone, in levels and in stack.

use layout_runtime::wire::StackBudget;

use crate::{Error, ErrorKind, Limits};

/// The open arrays and maps. Keep a copy before [`enter`](Self::enter), and put it back to leave.
#[derive(Clone, Copy)]
pub struct Nesting {
    depth: u32,
    pub stack: StackBudget,
}

impl Nesting {
    pub fn new(limits: &Limits) -> Self {
        Self { depth: 0, stack: limits.stack() }
    }

    /// Opens one more array or map, which becomes a value of `size` bytes.
    #[inline]
    pub fn enter(&mut self, size: usize, limits: &Limits) -> Result<(), Error> {
        if self.depth >= limits.depth {
            return Err(Error::new(ErrorKind::TooDeep { limit: limits.depth }));
        }
        self.stack = self.stack.deeper(size).ok_or_else(|| Error::out_of_stack(self.depth))?;
        self.depth += 1;
        Ok(())
    }
}

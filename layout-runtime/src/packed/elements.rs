//! What the accessors of array fields need.

use super::{BitOrder, Field};

/// Where the innermost elements of an array field lie.
#[derive(Clone, Copy)]
pub struct Elements {
    pub(super) shift: usize,
    /// The width of one.
    pub bits: usize,
    pub(super) count: usize,
    pub(super) order: BitOrder,
}

impl Elements {
    pub const fn of(field: &Field, order: BitOrder) -> Self {
        let bits = field.item.bits;
        Self {
            shift: field.shift,
            bits,
            count: if let Some(count) = field.bits.checked_div(bits) { count } else { 0 },
            order,
        }
    }

    #[inline(always)]
    pub const fn shift(self, index: usize) -> usize {
        self.shift
            + self.bits
                * if matches!(self.order, BitOrder::Msb) { self.count - 1 - index } else { index }
    }

    #[inline(always)]
    #[track_caller]
    pub const fn check_index(index: usize, len: usize, refusal: &'static str) {
        if index >= len {
            super::codec::refuse(refusal);
        }
    }
}

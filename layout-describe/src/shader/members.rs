//! The members of a struct, and their offsets.

use super::packing::Packing;
use super::type_layout::Shape;

/// The `offset`, `align` and `size` options of a field.
#[derive(Clone, Copy, Debug)]
pub struct ByHand {
    pub offset: Option<usize>,
    pub align: Option<usize>,
    pub size: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub struct Member {
    /// As Rust has it, for paths, tables and errors.
    pub name: &'static str,
    /// For shader source and checks.
    pub shader_name: &'static str,
    pub shape: &'static Shape,
    pub by_hand: ByHand,
    pub offset: usize,
}

impl Member {
    pub const fn new(name: &'static str, shape: &'static Shape) -> Self {
        let by_hand = ByHand { offset: None, align: None, size: None };
        Self { name, shader_name: name, shape, by_hand, offset: 0 }
    }

    pub const fn with_rename(self, shader_name: &'static str) -> Self {
        Self { shader_name, ..self }
    }

    pub const fn with_offset(mut self, offset: usize) -> Self {
        self.by_hand.offset = Some(offset);
        self
    }

    pub const fn with_align(mut self, align: usize) -> Self {
        self.by_hand.align = Some(align);
        self
    }

    pub const fn with_size(mut self, size: usize) -> Self {
        self.by_hand.size = Some(size);
        self
    }

    pub const fn align(&self) -> usize {
        match self.by_hand.align {
            Some(align) if align.is_power_of_two() && align > self.shape.align => align,
            _ => self.shape.align,
        }
    }

    /// Where the value ends.
    pub const fn end(&self) -> usize {
        self.offset + self.shape.size
    }

    /// Where the room kept for the value ends.
    pub(crate) const fn reserved_end(&self) -> usize {
        match self.by_hand.size {
            Some(size) if size > self.shape.size => self.offset + size,
            _ => self.end(),
        }
    }
}

/// Gives each member its offset.
pub const fn place<const N: usize>(mut members: [Member; N], packing: Packing) -> [Member; N] {
    let (mut end, mut i) = (0, 0);
    while i < N {
        let earliest = match members[i].by_hand.offset {
            Some(offset) if offset > end => offset,
            _ => end,
        };
        members[i].offset =
            packing.next_offset(earliest, members[i].shape.size, members[i].align());
        end = members[i].reserved_end();
        i += 1;
    }
    members
}

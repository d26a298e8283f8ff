//! The layout rules, as `const fn`s that build a description of each type.
//!
//! None of them fails. A mistake gives some harmless shape, and [`super::verdicts`] reports it.

use super::mark::Marking;
use crate::message::same;
use crate::packed;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Packing {
    Std140,
    Std430,
    Scalar,
}

impl Packing {
    /// The alignment of an array or a struct whose parts need `align`.
    const fn aggregate(self, align: usize) -> usize {
        if matches!(self, Self::Std140) && align < 16 { 16 } else { align }
    }
}

/// A type under one rule.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub kind: Kind,
    /// With a runtime-sized array, the size when that is empty.
    pub size: usize,
    pub align: usize,
}

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Scalar(Scalar),
    /// A `uint` that holds a packed type.
    Packed(&'static packed::Shape),
    Vector(Scalar, usize),
    Matrix {
        scalar: Scalar,
        columns: usize,
        rows: usize,
        row_major: bool,
        stride: usize,
    },
    /// `len` is `None` if it is runtime-sized. It is `ambiguous` if it could be a vector and is unmarked.
    Array {
        element: &'static Shape,
        len: Option<usize>,
        stride: usize,
        ambiguous: bool,
    },
    Struct {
        name: &'static str,
        members: &'static [Member],
        has_twin: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scalar {
    pub class: Class,
    pub size: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Bool,
    Unsigned,
    Signed,
    Float,
}

impl Scalar {
    pub const UINT: Self = Self { class: Class::Unsigned, size: 4 };
}

#[derive(Clone, Copy, Debug)]
pub struct Member {
    pub name: &'static str,
    pub shape: &'static Shape,
    /// The `offset`, `align` and `size` options.
    pub by_hand: [Option<usize>; 3],
    pub offset: usize,
}

impl Member {
    pub const fn new(
        name: &'static str,
        shape: &'static Shape,
        by_hand: [Option<usize>; 3],
    ) -> Self {
        Self { name, shape, by_hand, offset: 0 }
    }

    pub const fn align(&self) -> usize {
        match self.by_hand[1] {
            Some(align) if align.is_power_of_two() && align > self.shape.align => align,
            _ => self.shape.align,
        }
    }

    /// Where the value ends.
    pub const fn end(&self) -> usize {
        self.offset + self.shape.size
    }

    /// Where the room kept for the value ends.
    pub const fn reserved_end(&self) -> usize {
        match self.by_hand[2] {
            Some(size) if size > self.shape.size => self.offset + size,
            _ => self.end(),
        }
    }
}

/// Gives each member its offset.
pub const fn place<const N: usize>(mut members: [Member; N]) -> [Member; N] {
    let (mut end, mut i) = (0, 0);
    while i < N {
        let earliest = match members[i].by_hand[0] {
            Some(offset) if offset > end => offset,
            _ => end,
        };
        members[i].offset = earliest.next_multiple_of(members[i].align());
        end = members[i].reserved_end();
        i += 1;
    }
    members
}

impl Shape {
    pub const fn scalar(scalar: Scalar) -> Self {
        Self { kind: Kind::Scalar(scalar), size: scalar.size, align: scalar.size }
    }

    pub const fn vector(scalar: Scalar, len: usize, packing: Packing) -> Self {
        let lanes = if matches!(packing, Packing::Scalar) { 1 } else { len.next_power_of_two() };
        Self {
            kind: Kind::Vector(scalar, len),
            size: len * scalar.size,
            align: lanes * scalar.size,
        }
    }

    /// A Rust array, which is a vector, a matrix or an array as its field's mark says.
    pub const fn array(
        element: &'static Self,
        len: Option<usize>,
        marking: Marking,
        packing: Packing,
    ) -> Self {
        match (element.kind, len, marking) {
            (
                Kind::Scalar(scalar),
                Some(len @ 2..=4),
                Marking::Vector | Marking::Matrix | Marking::RowMajor,
            ) => Self::vector(scalar, len, packing),
            (
                Kind::Vector(scalar, rows),
                Some(columns @ 2..=4),
                Marking::Matrix | Marking::RowMajor,
            ) => {
                let row_major = matches!(marking, Marking::RowMajor);
                let (count, line) = if row_major { (rows, columns) } else { (columns, rows) };
                let line = Self::vector(scalar, line, packing);
                let (align, stride) = (packing.aggregate(line.align), line.stride(packing));
                Self {
                    kind: Kind::Matrix { scalar, columns, rows, row_major, stride },
                    size: count * stride,
                    align,
                }
            }
            _ => {
                let (align, stride) = (packing.aggregate(element.align), element.stride(packing));
                let size = match (len, packing) {
                    (None | Some(0), _) => 0,
                    (Some(len), Packing::Scalar) => (len - 1) * stride + element.size,
                    (Some(len), _) => len * stride,
                };
                let ambiguous = matches!(
                    (element.kind, len, marking),
                    (Kind::Scalar(_), Some(2..=4), Marking::None)
                );
                Self { kind: Kind::Array { element, len, stride, ambiguous }, size, align }
            }
        }
    }

    pub const fn structure(
        name: &'static str,
        members: &'static [Member],
        has_twin: bool,
        packing: Packing,
    ) -> Self {
        let (mut align, mut by_hand, mut i) = (packing.aggregate(1), false, 0);
        while i < members.len() {
            if members[i].align() > align {
                align = members[i].align();
            }
            by_hand |= members[i].align() > members[i].shape.natural_align(packing);
            i += 1;
        }
        let last = &members[members.len() - 1];
        // The scalar rule lets what follows use a struct's tail padding. GLSL could not declare
        // that of a struct whose alignment was raised by hand.
        let keeps_tail = last.shape.is_sized() && (by_hand || !matches!(packing, Packing::Scalar));
        let size = if keeps_tail {
            last.reserved_end().next_multiple_of(align)
        } else {
            last.reserved_end()
        };
        Self { kind: Kind::Struct { name, members, has_twin }, size, align }
    }

    /// The distance between the elements of an array of this type.
    pub const fn stride(&self, packing: Packing) -> usize {
        self.size.next_multiple_of(packing.aggregate(self.align))
    }

    /// The alignment without any `align` option.
    pub const fn natural_align(&self, packing: Packing) -> usize {
        match self.kind {
            Kind::Array { element, .. } => packing.aggregate(element.natural_align(packing)),
            Kind::Struct { members, .. } => {
                let (mut align, mut i) = (packing.aggregate(1), 0);
                while i < members.len() {
                    let member = members[i].shape.natural_align(packing);
                    align = if member > align { member } else { align };
                    i += 1;
                }
                align
            }
            _ => self.align,
        }
    }

    /// The stride of the runtime-sized array, if there is one.
    pub const fn runtime_stride(&self) -> Option<usize> {
        match self.kind {
            Kind::Array { len: None, stride, .. } => Some(stride),
            Kind::Struct { members: [.., last], .. } => last.shape.runtime_stride(),
            _ => None,
        }
    }

    pub const fn is_sized(&self) -> bool {
        self.runtime_stride().is_none()
    }

    /// The type under all of its arrays.
    pub const fn innermost(&self) -> &Self {
        match self.kind {
            Kind::Array { element, .. } => element.innermost(),
            _ => self,
        }
    }

    pub const fn member(&self, name: &[u8]) -> Option<&'static Member> {
        let (members, mut i) = (self.members(), 0);
        while i < members.len() {
            if same(members[i].name.as_bytes(), name) {
                return Some(&members[i]);
            }
            i += 1;
        }
        None
    }

    /// A struct's members, and otherwise none.
    pub const fn members(&self) -> &'static [Member] {
        if let Kind::Struct { members, .. } = self.kind { members } else { &[] }
    }
}

/// Shows a type much as WGSL spells it: `vec3<f32>`, `array<Light, 4>`.
impl core::fmt::Display for Shape {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        match self.kind {
            Kind::Scalar(scalar) => scalar.fmt(f),
            Kind::Packed(shape) => write!(f, "u32 ({})", shape.name()),
            Kind::Vector(scalar, len) => write!(f, "vec{len}<{scalar}>"),
            Kind::Matrix { scalar, columns, rows, row_major, .. } => {
                write!(
                    f,
                    "{}mat{columns}x{rows}<{scalar}>",
                    if row_major { "row-major " } else { "" }
                )
            }
            Kind::Array { element, len: Some(len), .. } => write!(f, "array<{element}, {len}>"),
            Kind::Array { element, len: None, .. } => write!(f, "array<{element}>"),
            Kind::Struct { name, .. } => f.write_str(name),
        }
    }
}

impl core::fmt::Display for Scalar {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let letter = match self.class {
            Class::Bool => return f.write_str("bool"),
            Class::Unsigned => 'u',
            Class::Signed => 'i',
            Class::Float => 'f',
        };
        write!(f, "{letter}{}", 8 * self.size)
    }
}

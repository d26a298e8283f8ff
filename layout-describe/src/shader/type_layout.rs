//! The description of a type under one rule, and the `const fn`s that build it.
//!
//! None of them fails. A mistake gives some harmless shape, and [`super::mistakes`] reports it.

use core::fmt;
use core::ops::Range;

use super::field_options::Marking;
use super::members::Member;
use super::packing::Packing;
use crate::message::same;
use crate::packed;

/// A type under one rule.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub kind: Kind,
    /// With a runtime-sized array, the size when that is empty.
    pub size: usize,
    pub align: usize,
    /// Whether this scalar is an `atomic` in WGSL.
    pub(crate) is_atomic: bool,
    /// Whether the value or a part of it is behind a reference, so that it cannot be read back.
    pub(crate) is_borrowed: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Scalar(Scalar),
    /// A `uint` that holds a packed type.
    Packed(&'static packed::Shape),
    Vector(Scalar, usize),
    Matrix(Matrix),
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
    /// A pointer to a buffer.
    Address,
}

impl Scalar {
    pub const UINT: Self = Self { class: Class::Unsigned, size: 4 };
    pub const FLOAT: Self = Self { class: Class::Float, size: 4 };
    pub const ADDRESS: Self = Self { class: Class::Address, size: 8 };

    const fn makes_vectors(self) -> bool {
        !matches!(self.class, Class::Address)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Matrix {
    pub scalar: Scalar,
    pub columns: usize,
    pub rows: usize,
    pub row_major: bool,
    pub stride: usize,
}

impl Matrix {
    /// How many vectors it is stored as, and how many components each has.
    pub const fn lines(self) -> (usize, usize) {
        if self.row_major { (self.rows, self.columns) } else { (self.columns, self.rows) }
    }

    /// The matrix that has the same bytes in the other major.
    #[cfg(feature = "alloc")]
    pub(crate) const fn transposed(self) -> Self {
        Self { columns: self.rows, rows: self.columns, row_major: !self.row_major, ..self }
    }
}

impl Shape {
    const fn new(kind: Kind, size: usize, align: usize) -> Self {
        Self { kind, size, align, is_atomic: false, is_borrowed: false }
    }

    pub const fn scalar(scalar: Scalar, marking: Marking) -> Self {
        let is_atomic = matches!(marking, Marking::Atomic);
        Self { is_atomic, ..Self::new(Kind::Scalar(scalar), scalar.size, scalar.size) }
    }

    pub const fn packed(packed: &'static packed::Shape, marking: Marking) -> Self {
        Self { kind: Kind::Packed(packed), ..Self::scalar(Scalar::UINT, marking) }
    }

    pub(crate) const fn vector(scalar: Scalar, len: usize, packing: Packing) -> Self {
        let align = packing.vector_align(scalar.size, len);
        Self::new(Kind::Vector(scalar, len), len * scalar.size, align)
    }

    /// `matrix`, with the stride that `packing` gives it.
    pub(crate) const fn matrix(matrix: Matrix, packing: Packing) -> Self {
        let (len, components) = matrix.lines();
        let line = Self::vector(matrix.scalar, components, packing);
        let stride = line.stride(packing);
        let size = packing.matrix_size(len, stride, components, matrix.scalar.size);
        Self::new(Kind::Matrix(Matrix { stride, ..matrix }), size, packing.aggregate(line.align))
    }

    /// A Rust array, which is a vector, a matrix or an array as its field's mark says.
    pub const fn array(
        element: &'static Self,
        len: Option<usize>,
        marking: Marking,
        packing: Packing,
    ) -> Self {
        let shape = match (element.kind, len, marking) {
            (
                Kind::Scalar(scalar),
                Some(len @ 2..=4),
                Marking::Vector | Marking::Matrix | Marking::RowMajor,
            ) if scalar.makes_vectors() => Self::vector(scalar, len, packing),
            (
                Kind::Vector(scalar, rows),
                Some(columns @ 2..=4),
                Marking::Matrix | Marking::RowMajor,
            ) => {
                let row_major = matches!(marking, Marking::RowMajor);
                Self::matrix(Matrix { scalar, columns, rows, row_major, stride: 0 }, packing)
            }
            _ => {
                let (align, stride) = (packing.aggregate(element.align), element.stride(packing));
                let count = if let Some(len) = len { len } else { 0 };
                let ambiguous = matches!(
                    (element.kind, len, marking),
                    (Kind::Scalar(scalar), Some(2..=4), Marking::None) if scalar.makes_vectors()
                );
                let size = packing.array_size(count, stride, element.size);
                Self::new(Kind::Array { element, len, stride, ambiguous }, size, align)
            }
        };
        Self { is_borrowed: element.is_borrowed, ..shape }
    }

    pub const fn structure(
        name: &'static str,
        members: &'static [Member],
        has_twin: bool,
        packing: Packing,
    ) -> Self {
        let (mut align, mut is_raised, mut is_borrowed) = (packing.aggregate(1), false, false);
        let mut i = 0;
        while i < members.len() {
            let member = &members[i];
            if member.align() > align {
                align = member.align();
            }
            is_raised |= member.align() > packing.aggregate(member.shape.natural_align(packing));
            is_borrowed |= member.shape.is_borrowed;
            i += 1;
        }
        let last = &members[members.len() - 1];
        let size = match last.reserved_end() {
            end if !last.shape.is_sized() => end,
            // Shader source can raise a struct's alignment only by padding it, so no rule shares that padding.
            end if is_raised => end.next_multiple_of(align),
            end => packing.struct_size(end, align),
        };
        Self { is_borrowed, ..Self::new(Kind::Struct { name, members, has_twin }, size, align) }
    }

    /// This type behind a reference.
    pub const fn borrowed(&self) -> Self {
        Self { is_borrowed: true, ..*self }
    }

    /// The distance between the elements of an array of this type.
    pub const fn stride(&self, packing: Packing) -> usize {
        packing.stride(self.size, self.align)
    }

    /// WebGPU's `SizeOf`, with one element in a runtime-sized array.
    pub const fn min_binding_size(&self) -> usize {
        match (self.kind, self.runtime_stride()) {
            (Kind::Vector(..), _) => self.size,
            (_, Some(stride)) => (self.size + stride).next_multiple_of(self.align),
            (_, None) => self.size.next_multiple_of(self.align),
        }
    }

    /// The alignment without any `align` option.
    const fn natural_align(&self, packing: Packing) -> usize {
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

    /// The distance between the Rust elements of an array, a vector or a matrix, and, if they are the
    /// columns of a row-major matrix, between the components of each.
    pub const fn spacing(&self) -> (usize, usize) {
        match self.kind {
            Kind::Vector(scalar, _) => (scalar.size, 0),
            Kind::Matrix(Matrix { scalar, row_major: true, stride, .. }) => (scalar.size, stride),
            Kind::Matrix(Matrix { stride, .. }) | Kind::Array { stride, .. } => (stride, 0),
            Kind::Scalar(_) | Kind::Packed(_) | Kind::Struct { .. } => (0, 0),
        }
    }

    /// The type under all of its arrays.
    pub const fn innermost(&self) -> &Self {
        match self.kind {
            Kind::Array { element, .. } => element.innermost(),
            _ => self,
        }
    }

    pub(crate) const fn member(&self, name: &[u8]) -> Option<&'static Member> {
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

    /// Visits all but the padding of a value at `at`: each run of numbers, with the size of one.
    pub fn for_each_run(&self, at: usize, visit: &mut impl FnMut(Range<usize>, usize)) {
        let every = |stride| (at..at + self.size).step_by(stride);
        match self.kind {
            Kind::Scalar(_) | Kind::Packed(_) => visit(at..at + self.size, self.size),
            Kind::Vector(scalar, _) => visit(at..at + self.size, scalar.size),
            Kind::Matrix(matrix @ Matrix { scalar, stride, .. }) => {
                let len = scalar.size * matrix.lines().1;
                every(stride).for_each(|at| visit(at..at + len, scalar.size));
            }
            Kind::Array { element, stride, .. } => {
                every(stride).for_each(|at| element.for_each_run(at, visit));
            }
            Kind::Struct { members, .. } => {
                members
                    .iter()
                    .for_each(|member| member.shape.for_each_run(at + member.offset, visit));
            }
        }
    }

    /// Whether two shapes are the same type, as far as a shader can tell.
    pub fn is_like(&self, other: &Self) -> bool {
        self.size == other.size
            && match (self.kind, other.kind) {
                (Kind::Scalar(a), Kind::Scalar(b)) | (Kind::Vector(a, _), Kind::Vector(b, _)) => {
                    a == b
                }
                (Kind::Packed(a), Kind::Packed(b)) => (a.name(), a.bits) == (b.name(), b.bits),
                (Kind::Matrix(a), Kind::Matrix(b)) => a == b,
                (Kind::Array { element: a, len, .. }, Kind::Array { element: b, len: n, .. }) => {
                    len == n && a.is_like(b)
                }
                (Kind::Struct { members: a, .. }, Kind::Struct { members: b, .. }) => {
                    a.len() == b.len()
                        && a.iter().zip(b).all(|(a, b)| {
                            (a.name, a.offset) == (b.name, b.offset) && a.shape.is_like(b.shape)
                        })
                }
                _ => false,
            }
    }
}

/// Shows a type much as WGSL spells it: `vec3<f32>`, `array<Light, 4>`.
impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            Kind::Scalar(scalar) if self.is_atomic => write!(f, "atomic<{scalar}>"),
            Kind::Scalar(scalar) => scalar.fmt(f),
            Kind::Packed(shape) if self.is_atomic => write!(f, "atomic<u32> ({})", shape.name()),
            Kind::Packed(shape) => write!(f, "u32 ({})", shape.name()),
            Kind::Vector(scalar, len) => write!(f, "vec{len}<{scalar}>"),
            Kind::Matrix(matrix) => matrix.fmt(f),
            Kind::Array { element, len: Some(len), .. } => write!(f, "array<{element}, {len}>"),
            Kind::Array { element, len: None, .. } => write!(f, "array<{element}>"),
            Kind::Struct { name, .. } => f.write_str(name),
        }
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let major = if self.row_major { "row-major " } else { "" };
        write!(f, "{major}mat{}x{}<{}>", self.columns, self.rows, self.scalar)
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letter = match self.class {
            Class::Bool => return f.write_str("bool"),
            Class::Address => return f.write_str("DeviceAddress"),
            Class::Unsigned => 'u',
            Class::Signed => 'i',
            Class::Float => 'f',
        };
        write!(f, "{letter}{}", 8 * self.size)
    }
}

//! Where each rule puts things. Everything else asks this file, so a new rule is a row of its table.

/// A layout rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Packing {
    Std140,
    Std430,
    Scalar,
    HlslConstant,
    HlslStructured,
}

/// The size of a `vec4`, in which uniform and constant buffers are counted.
pub(crate) const ROW: usize = 16;

/// The choices in which the rules differ.
struct Placement {
    name: &'static str,
    vectors: Vectors,
    /// The least alignment of an array, a matrix or a struct.
    aggregates: usize,
    tail: Tail,
}

/// Where a vector may start.
enum Vectors {
    /// At a multiple of its size, with three components counted as four.
    Whole,
    /// Wherever its first component may.
    AsScalars,
    /// Likewise, but in the next row if it would cross into that.
    WithinRows,
}

/// Who has the padding at the end of a struct, and after the last element of an array or a matrix.
enum Tail {
    Kept,
    /// What comes next may lie there.
    Shared,
}

impl Packing {
    const fn placement(self) -> Placement {
        let (name, vectors, aggregates, tail) = match self {
            Self::Std140 => ("std140", Vectors::Whole, ROW, Tail::Kept),
            Self::Std430 => ("std430", Vectors::Whole, 1, Tail::Kept),
            Self::Scalar => ("scalar", Vectors::AsScalars, 1, Tail::Shared),
            Self::HlslConstant => ("HLSL constant", Vectors::WithinRows, ROW, Tail::Shared),
            Self::HlslStructured => ("HLSL structured", Vectors::AsScalars, 1, Tail::Kept),
        };
        Placement { name, vectors, aggregates, tail }
    }

    pub(crate) const fn name(self) -> &'static str {
        self.placement().name
    }

    /// Whether this is a rule of uniform and constant buffers, and not of storage.
    #[cfg(feature = "alloc")]
    pub(crate) const fn is_uniform(self) -> bool {
        self.placement().aggregates == ROW
    }

    /// The first offset from `free` at which a value of this size and alignment may start.
    pub(crate) const fn next_offset(self, free: usize, size: usize, align: usize) -> usize {
        let offset = free.next_multiple_of(align);
        match self.placement().vectors {
            Vectors::WithinRows if offset % ROW + size > ROW => offset.next_multiple_of(ROW),
            _ => offset,
        }
    }

    /// The alignment of a vector of `len` components that each take `size` bytes.
    pub(crate) const fn vector_align(self, size: usize, len: usize) -> usize {
        match self.placement().vectors {
            Vectors::Whole => size * len.next_power_of_two(),
            Vectors::AsScalars | Vectors::WithinRows => size,
        }
    }

    /// The alignment of an array, a matrix or a struct whose parts need `align`.
    pub(crate) const fn aggregate(self, align: usize) -> usize {
        let least = self.placement().aggregates;
        if align < least { least } else { align }
    }

    /// The distance between array elements of this size and alignment.
    pub(crate) const fn stride(self, size: usize, align: usize) -> usize {
        size.next_multiple_of(self.aggregate(align))
    }

    /// The size of `len` elements that are `stride` apart, and each take `size` bytes.
    pub(crate) const fn array_size(self, len: usize, stride: usize, size: usize) -> usize {
        match self.placement().tail {
            Tail::Shared if len > 0 => (len - 1) * stride + size,
            _ => len * stride,
        }
    }

    /// The size of a matrix of `len` columns or rows that are `stride` apart, and each have
    /// `components` of `size` bytes.
    pub(crate) const fn matrix_size(
        self,
        len: usize,
        stride: usize,
        components: usize,
        size: usize,
    ) -> usize {
        // Where DXC looks for the end of a matrix in a constant buffer, it counts a half as 4 bytes.
        let size = if matches!(self, Self::HlslConstant) && size < 4 { 4 } else { size };
        self.array_size(len, stride, components * size)
    }

    /// The size of a struct of this alignment whose last member ends at `end`.
    pub(crate) const fn struct_size(self, end: usize, align: usize) -> usize {
        match self.placement().tail {
            Tail::Kept => end.next_multiple_of(align),
            Tail::Shared => end,
        }
    }
}

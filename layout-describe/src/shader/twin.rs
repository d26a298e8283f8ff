//! The types of a padded twin's fields, worked out from the shapes of the struct's own.

use super::type_layout::{Kind, Scalar, Shape};
use crate::message::{Message, Verdict};

/// The array levels of a twin's field, outermost first. Levels past four are merged.
#[derive(Clone, Copy)]
pub struct Levels {
    pub rank: usize,
    pub lens: [usize; 4],
}

impl Levels {
    const NONE: Self = Self { rank: 0, lens: [0; 4] };

    const fn repeated(self, len: usize) -> Self {
        let [a, b, c, d] = self.lens;
        match self.rank {
            4 => Self { rank: 4, lens: [len * a, b, c, d] },
            rank => Self { rank: rank + 1, lens: [len, a, b, c] },
        }
    }

    /// A scalar or a vector that takes `stride` bytes: its padding is more components.
    const fn stretched(scalar: Scalar, stride: usize) -> Self {
        if stride == scalar.size { Self::NONE } else { Self::NONE.repeated(stride / scalar.size) }
    }

    pub const fn of(shape: &Shape) -> Self {
        match shape.kind {
            Kind::Scalar(_) | Kind::Packed(_) | Kind::Struct { has_twin: true, .. } => Self::NONE,
            Kind::Struct { has_twin: false, .. } => Self::NONE.repeated(shape.size),
            Kind::Vector(_, len) => Self::NONE.repeated(len),
            Kind::Matrix(matrix) => {
                Self::stretched(matrix.scalar, matrix.stride).repeated(matrix.lines().0)
            }
            Kind::Array { element, len, stride, .. } => {
                let element = match element.kind {
                    Kind::Scalar(scalar) | Kind::Vector(scalar, _) => {
                        Self::stretched(scalar, stride)
                    }
                    Kind::Packed(_) => Self::stretched(Scalar::UINT, stride),
                    _ => Self::of(element),
                };
                element.repeated(if let Some(len) = len { len } else { 0 })
            }
        }
    }
}

pub struct Rank<const RANK: usize>;

/// Builds the type of a twin's field from its [`Levels`]. That is `T` or arrays of it, and so is `Pod` if `T` is.
pub trait Nest<T, const A: usize, const B: usize, const C: usize, const D: usize> {
    type Type;
}

macro_rules! ranks {
    ($($rank:literal => $ty:ty,)*) => {$(
        impl<T, const A: usize, const B: usize, const C: usize, const D: usize> Nest<T, A, B, C, D> for Rank<$rank> {
            type Type = $ty;
        }
    )*};
}

ranks! {
    0 => T,
    1 => [T; A],
    2 => [[T; B]; A],
    3 => [[[T; C]; B]; A],
    4 => [[[[T; D]; C]; B]; A],
}

/// The padding before member `index`, or with one past the last, at the end.
pub const fn gap(shape: &Shape, index: usize) -> usize {
    let members = shape.members();
    let next = if index < members.len() { members[index].offset } else { shape.size };
    next - if index > 0 { members[index - 1].end() } else { 0 }
}

/// The proof that a twin is `Pod`: its fields, whose sizes are `parts`, fill it.
pub const fn check_twin(size: usize, parts: &[usize]) -> Verdict {
    let (mut sum, mut i) = (0, 0);
    while i < parts.len() {
        sum += parts[i];
        i += 1;
    }
    if sum == size {
        None
    } else {
        Some(Message::new("this target would put padding of its own in the struct's twin"))
    }
}

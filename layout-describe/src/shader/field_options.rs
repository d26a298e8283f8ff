//! `#[shader(vector)]` and its kin, as types that are passed down a field's arrays.

use core::marker::PhantomData;

#[derive(Clone, Copy)]
pub enum Marking {
    None,
    Vector,
    Matrix,
    RowMajor,
    Array,
    Atomic,
}

pub trait Mark {
    const MARKING: Marking;

    /// The mark for the arrays inside a type that is a matrix whatever its field says.
    type OnMatrix: Mark;
}

/// The mark of a field that has a reference or a `Box` on the way to its value.
///
/// Coherence lets another crate call `&Theirs` a packed type, so `ShaderType` cannot be implemented
/// for every reference and for every packed type under one mark.
pub struct Behind<M>(PhantomData<M>);

impl<M: Mark> Mark for Behind<M> {
    const MARKING: Marking = M::MARKING;
    type OnMatrix = M::OnMatrix;
}

macro_rules! marks {
    ($($mark:ident: $marking:ident, $on_matrix:ident;)*) => {$(
        pub struct $mark;

        impl Mark for $mark {
            const MARKING: Marking = Marking::$marking;
            type OnMatrix = $on_matrix;
        }
    )*};
}

marks! {
    Unmarked: None, AsMatrix;
    AsVector: Vector, AsMatrix;
    AsMatrix: Matrix, AsMatrix;
    AsRowMajor: RowMajor, AsRowMajor;
    AsArray: Array, AsMatrix;
    AsAtomic: Atomic, AsMatrix;
}

//! `#[shader(vector)]` and its kin, as types that are passed down a field's arrays.

#[derive(Clone, Copy)]
pub enum Marking {
    None,
    Vector,
    Matrix,
    RowMajor,
    Array,
}

pub trait Mark {
    const MARKING: Marking;

    /// The mark for the arrays inside a type that is a matrix whatever its field says.
    type OnMatrix: Mark;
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
}

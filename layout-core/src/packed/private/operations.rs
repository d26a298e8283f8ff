//! A packed type's `const fn`s, for code that is generic and need not be `const`.

use layout_describe::packed::Outcome;

/// The functions of the `Codec` and the `Checker` of a `T` that is stored in an `R`.
pub struct Operations<T, R> {
    pub decode: fn(R) -> T,
    pub encode: fn(&T) -> R,
    pub check: fn(R) -> Outcome,
    pub fits: fn(&T) -> Outcome,
}

impl<T, R> Operations<T, R> {
    /// For a type that refuses no pattern and no value.
    pub const fn new(decode: fn(R) -> T, encode: fn(&T) -> R) -> Self {
        Self { decode, encode, check: |_| Outcome::OK, fits: |_| Outcome::OK }
    }

    pub const fn refusing(self, check: fn(R) -> Outcome, fits: fn(&T) -> Outcome) -> Self {
        Self { check, fits, ..self }
    }
}

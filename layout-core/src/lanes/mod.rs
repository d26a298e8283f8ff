//! Named lanes: what `#[lanes]` knows about the storage that it wraps.

#[doc(hidden)]
pub(crate) mod private;
mod registers;

/// A type that says what its lanes are: an array, or a `core::arch` register of one element type.
/// Sealed. Any other `Pod` type can be wrapped too, with `elem = ...`.
#[expect(private_bounds, reason = "the supertrait seals this one")]
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not say what its lanes are",
    label = "not an array, or a register of one element type",
    note = "use an array such as `[f32; 4]`, or for other `Pod` data add `elem = T`, where `T` is the type of one lane"
)]
pub trait Storage: Sealed {
    /// The type of one lane.
    type Elem;

    /// How many lanes there are.
    const LANES: usize;
}

/// # Safety
///
/// `Self` is `LANES` values of `Elem` in a row and nothing more, is at least as aligned as they
/// are, and is valid whenever they all are.
unsafe trait Sealed {}

#[diagnostic::do_not_recommend]
impl<T, const N: usize> Storage for [T; N] {
    type Elem = T;
    const LANES: usize = N;
}

// SAFETY: that is what an array is.
unsafe impl<T, const N: usize> Sealed for [T; N] {}

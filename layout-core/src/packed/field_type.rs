//! The traits of every type that can be a packed field.

use layout_describe::packed::{Error, Shape};

use super::private::{Holds, Operations};
use super::raw::Raw;

/// A type with an exact width in bits, which can be a field of a packed struct.
///
/// Integers, `bool`, `f32` and `f64` have it. Give it to a type of your own with
/// `derive(Packed)` or [`field!`](super::field), never by hand: its other
/// items are not public interface.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a packed field",
    label = "has no exact width in bits",
    note = "use `bool`, `f32`, `f64`, an integer such as `u8` or `i12`, or a type that derives `Packed`",
    note = "`usize` and `isize` need `bits = N`, because their width depends on the target; an array or a `Result` must be written out, not behind an alias"
)]
pub trait Packed: Sized {
    /// The width.
    const BITS: usize = Self::SHAPE.bits;

    /// What holds the bits: up to 128 of them, the smallest unsigned integer that can. Generic code
    /// names it in the bounds of [`Volatile`](super::Volatile) and `Atomic`.
    type Raw: Raw;

    /// Stands in for const trait methods, with these inherent `const fn`s:
    ///
    /// - `decode(Raw) -> Self`, of a valid pattern, ignoring the bits above the width;
    /// - `encode(&Self) -> Raw`, which panics where `fits` finds a fault;
    /// - `fits::<Room>(&Self) -> Outcome`, whether the room and each narrowed field hold their values.
    #[doc(hidden)]
    type Codec;

    /// Likewise, with `check(Raw) -> Outcome`, whether a pattern is valid.
    #[doc(hidden)]
    type Checker;

    #[doc(hidden)]
    type IsTotal;

    #[doc(hidden)]
    const SHAPE: &'static Shape;

    #[doc(hidden)]
    const OPERATIONS: Operations<Self, Self::Raw>;

    #[doc(hidden)]
    #[inline(always)]
    fn try_into_raw(value: &Self) -> Result<Self::Raw, Error> {
        if const { !Self::SHAPE.always_fits } {
            (Self::OPERATIONS.fits)(value).or(Self::SHAPE, ())?;
        }
        Ok((Self::OPERATIONS.encode)(value))
    }

    /// `raw` has no bits above the width.
    #[doc(hidden)]
    #[inline(always)]
    fn try_from_raw(raw: Self::Raw) -> Result<Self, Error> {
        if const { !Self::SHAPE.total } {
            (Self::OPERATIONS.check)(raw).or(Self::SHAPE, ())?;
        }
        Ok((Self::OPERATIONS.decode)(raw))
    }
}

/// As `Packed`, for a field whose type is written as an `Option`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a packed field",
    label = "`None` would lose the bits that were found",
    note = "for an enum that leaves patterns unused, write a `Result` with an integer of the enum's width, as in `Result<Mode, u2>`",
    note = "for a value that may be absent, declare a `bool` field and the value's own"
)]
#[doc(hidden)]
pub trait Optional {
    const SHAPE: &'static Shape;
}

#[diagnostic::do_not_recommend]
impl<T: Packed> Optional for T {
    const SHAPE: &'static Shape = T::SHAPE;
}

/// A packed type for which every bit pattern is valid. It is implemented wherever that is so. Sealed.
#[diagnostic::on_unimplemented(
    message = "not every bit pattern is a valid `{Self}`",
    label = "this call cannot refuse a bad one",
    note = "use the call's `try_` form, or remove `fixed`, and give each enum an `#[packed(other)]` variant or make its field a `Result<Mode, u2>`"
)]
#[expect(private_bounds, reason = "the supertrait seals this one")]
pub trait Total: Packed + Sealed {}

#[diagnostic::do_not_recommend]
impl<T: Packed<IsTotal: True>> Total for T {}

trait Sealed {}

impl<T: Packed<IsTotal: True>> Sealed for T {}

#[doc(hidden)]
pub trait True {}

impl True for Holds<true> {}

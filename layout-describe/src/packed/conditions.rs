//! Lifts constants to bounds, so that a method or an impl can exist for some packed types only.

use crate::message::{Verdict, enforce};

/// A constant as a type.
pub struct Holds<const CONDITION: bool>;

/// The bound of `new()`.
#[diagnostic::on_unimplemented(
    message = "`{T}` has no value for `new()` to start from",
    label = "zero is not valid for one of its fields",
    note = "give each field whose enum has no variant 0 a `#[packed(default = ...)]`, or call `pack()` on a whole struct"
)]
pub trait Starts<T> {}

#[diagnostic::do_not_recommend]
impl<T> Starts<T> for Holds<true> {}

/// Lets `From` and `TryFrom` both be declared, for opposite `Value`s. It is a type that they differ
/// in, so that within one impl rustc cannot take the other to apply too. `Local` is a type of the
/// user's, which tells rustc that no other crate can add an impl.
pub trait Condition<Local> {
    /// `Self`.
    type Value;
}

impl<const CONDITION: bool, Local> Condition<Local> for Holds<CONDITION> {
    type Value = Self;
}

/// The bound of `From`.
#[diagnostic::on_unimplemented(
    message = "this conversion can fail for `{Local}`",
    note = "use `try_from` or `try_into`"
)]
pub trait Certain<Local> {}

#[diagnostic::do_not_recommend]
impl<Local> Certain<Local> for Holds<true> {}

/// The bound of `try_set_` for a field that is not narrowed itself, on whether its type always fits.
/// `Local` is as in [`Condition`].
pub trait MayNotFit<Local> {}

impl<Local> MayNotFit<Local> for Holds<false> {}

/// `T`, by way of a constant that checks it.
///
/// rustc reports nothing about a type that depends on a constant which failed to compile. So a
/// field of a wrong type makes one error, and not one for each line that uses its codec.
pub type Checked<T, Check> = <Check as Passes<T>>::Type;

/// See [`Checked`].
pub trait Passes<T> {
    /// `T`.
    type Type;
}

impl<T, const CONDITION: bool> Passes<T> for Holds<CONDITION> {
    type Type = T;
}

/// A constant for [`Checked`], which stops the build if a rule has found fault.
#[track_caller]
pub const fn passes(verdict: Verdict) -> bool {
    enforce(verdict);
    true
}

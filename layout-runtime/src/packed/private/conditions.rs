//! Lifts constants to bounds, so that a method or an impl can exist for some packed types only.

use layout_describe::message::{Verdict, enforce};

pub struct Holds<const CONDITION: bool>;

#[diagnostic::on_unimplemented(
    message = "`{T}` has no value for `new()` to start from",
    label = "zero is not valid for one of its fields",
    note = "give each field whose enum has no variant 0 a `#[packed(default = ...)]`, or call `pack()` on a whole struct"
)]
pub trait Starts<T> {}

#[diagnostic::do_not_recommend]
impl<T> Starts<T> for Holds<true> {}

/// `Local` is a type of the user's. It tells rustc that no other crate can add an impl, so that
/// `From` and `TryFrom` can both be declared, under opposite conditions.
#[diagnostic::on_unimplemented(
    message = "this conversion can fail for `{Local}`",
    note = "use `try_from` or `try_into`"
)]
pub trait Is<const CONDITION: bool, Local> {}

#[diagnostic::do_not_recommend]
impl<const CONDITION: bool, Local> Is<CONDITION, Local> for Holds<CONDITION> {}

/// `T`, by way of a constant that checks it.
///
/// rustc reports nothing about a type that depends on a constant which failed to compile. So a
/// field of a wrong type makes one error, and not one for each line that uses its codec.
pub type Checked<T, Check> = <Check as Passes<T>>::Type;

pub trait Passes<T> {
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

//! Lifts constants to bounds, so that a method or an impl can exist for some packed types only.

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

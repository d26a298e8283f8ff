//! How one wrong type makes one error, and not one for each line of generated code that uses it.
//!
//! rustc reports nothing about a type that depends on a constant which failed to compile. So one
//! constant checks the type, and all other code reaches it as `Checked<T, Gate<THE_CONSTANT>>`.

use crate::message::{Verdict, enforce};

pub struct Gate<const CHECK: usize>;

pub trait Open<T> {
    type Type;
}

impl<T, const CHECK: usize> Open<T> for Gate<CHECK> {
    type Type = T;
}

pub type Checked<T, G> = <G as Open<T>>::Type;

/// A constant for [`Gate`] that fails as [`enforce`] does.
#[track_caller]
pub const fn gate(verdict: Verdict) -> usize {
    enforce(verdict);
    0
}

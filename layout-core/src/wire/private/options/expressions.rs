//! What users' expressions pass through, which fixes their types.

use crate::io::Endian;
use crate::wire::{Error, ErrorKind};

/// `field(&x)[0]` is the place `x`, in a form that needs no parentheses and that no lint minds.
#[inline(always)]
pub const fn field<T>(value: &T) -> &[T; 1] {
    core::array::from_ref(value)
}

#[inline(always)]
pub const fn condition(holds: bool) -> bool {
    holds
}

#[inline(always)]
pub const fn endian(order: Endian) -> Endian {
    order
}

#[inline(always)]
pub const fn constant(bytes: usize) -> usize {
    bytes
}

#[inline(always)]
pub const fn fill(byte: u8) -> u8 {
    byte
}

/// A magic's bytes, from those in each order.
#[inline(always)]
pub const fn magic([little, big]: [&'static [u8]; 2], order: Endian) -> &'static [u8] {
    match order {
        Endian::Little => little,
        Endian::Big => big,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn check(holds: bool, check: &'static str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(ErrorKind::CheckFailed { check }.into()) }
}

/// The value of a `skip` field.
#[inline(always)]
pub fn skipped<T: Default>() -> T {
    T::default()
}

/// What a `skip` field will be read as, whatever it holds.
#[inline(always)]
pub fn default_of<T: Default>(_held: &T) -> T {
    T::default()
}

/// The type of a `when` field. One that a check has refused is asked with `IS_OPTION` false.
#[diagnostic::on_unimplemented(
    message = "a `when` field may be absent, so it must be an `Option`",
    label = "write `Option<{Self}>`"
)]
pub trait Optional<const IS_OPTION: bool = true>: Sized {
    type Value;

    fn from_option(option: Option<Self::Value>) -> Self;
    fn as_option(&self) -> Option<&Self::Value>;
}

impl<T> Optional for Option<T> {
    type Value = T;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_option(option: Self) -> Self {
        option
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn as_option(&self) -> Option<&T> {
        self.as_ref()
    }
}

impl<T> Optional<false> for T {
    type Value = ();

    fn from_option(_: Option<()>) -> Self {
        unreachable!("a check has refused this field at compile time")
    }

    fn as_option(&self) -> Option<&()> {
        None
    }
}

/// The value that a `when` field is to write, if any.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn when<T>(value: Option<&T>, condition: bool) -> Result<Option<&T>, Error> {
    if value.is_some() == condition {
        Ok(value)
    } else {
        Err(ErrorKind::WhenMismatch { present: !condition }.into())
    }
}

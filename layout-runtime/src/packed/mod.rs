//! Bitfields: what [`derive(Packed)`](macro@crate::Packed) implements, and what works with it.
//!
//! | item | use |
//! |---|---|
//! | [`Layout`] | the table of a struct's fields, and its diagram |
//! | [`Volatile`], `Atomic` | registers, and values that threads share |
//! | [`BitReader`], [`BitWriter`] | values laid back to back in a stream |
//! | [`field!`] | makes a type of your own a field |

#[cfg(target_has_atomic = "8")]
mod atomic;
mod bit_reader;
mod bit_writer;
#[cfg(feature = "bitvec")]
pub mod bitvec;
mod bulk;
#[doc(hidden)]
mod codec;
mod custom;
mod diagram;
#[doc(hidden)]
mod elements;
mod error;
mod layout;
#[doc(hidden)]
mod raw;
#[doc(hidden)]
mod rules;
#[cfg(feature = "serde")]
#[doc(hidden)]
mod serde;
#[doc(hidden)]
mod shape;
#[doc(hidden)]
mod show;
#[doc(hidden)]
mod slot;
mod volatile;
#[doc(hidden)]
mod wire;

use core::fmt;

#[cfg(target_has_atomic = "8")]
pub use atomic::{Atomic, AtomicWord};
pub use bit_reader::BitReader;
pub use bit_writer::BitWriter;
pub use bulk::Unsigned;
pub use error::{Error, ErrorKind};
pub use layout::{BitOrder, Field, Layout};
pub use volatile::{Volatile, Word};

#[doc(inline)]
pub use crate::__packed_field as field;
pub(crate) use raw::{Image, Raw};
pub(crate) use shape::{Kind, Role, Shape};

/// What generated packed types call.
pub(crate) mod private {
    pub use super::codec::{Holds, Narrow, Starts, True};
    pub use super::elements::Elements;
    pub use super::error::Fault;
    pub use super::layout::{place, width_of};
    pub use super::raw::{Bytes, Integral, Storage, Store, Width, class_of};
    pub use super::rules::*;
    #[cfg(feature = "serde")]
    pub use super::serde::{deserialize, serialize};
    pub use super::shape::{Kind, Role, Shape, Start, Variants};
    pub use super::show::debug;
    pub use super::slot::{Placed, Slot};
    pub use super::wire::{decode, encode};
    pub use super::{BitOrder, Bits, Error, Field, Layout, Packed, Total};
    pub use crate::items::Items;
}

/// A type with an exact width in bits, which can be a field of a packed struct.
///
/// Integers, `bool`, `f32` and `f64` have it. Give it to a type of your own with
/// [`derive(Packed)`](macro@crate::Packed) or [`field!`], never by hand: its other items are not
/// public interface.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a packed field",
    label = "has no exact width in bits",
    note = "use `bool`, `f32`, `f64`, an integer such as `u8` or `i12`, or a type that derives `Packed`",
    note = "`usize` and `isize` are refused because their width depends on the target; an array must be written out, not behind an alias"
)]
pub trait Packed: Sized {
    /// The width.
    const BITS: usize = Self::SHAPE.bits;

    /// The value's bits, right-aligned.
    #[doc(hidden)]
    type Raw: Raw;

    /// Stands in for const trait methods, with these inherent `const fn`s:
    ///
    /// - `decode(Raw) -> Self`, of a valid pattern, ignoring the bits above the width;
    /// - `encode(&Self) -> Raw`, which panics where `fits` finds a fault;
    /// - `check(Raw) -> Option<Fault>`, whether a pattern is valid;
    /// - `fits(&Self) -> Option<Fault>`, whether each narrowed field holds its value.
    #[doc(hidden)]
    type Codec;

    #[doc(hidden)]
    const SHAPE: &'static Shape;

    /// What a field of this type holds in `new()`.
    #[doc(hidden)]
    const START: Self::Raw = Raw::ZERO;

    #[doc(hidden)]
    fn try_into_raw(value: &Self) -> Result<Self::Raw, Error>;

    #[doc(hidden)]
    fn try_from_raw(raw: Self::Raw) -> Result<Self, Error>;
}

/// A packed type for which every bit pattern is valid. The derive implements it where that is so.
#[diagnostic::on_unimplemented(
    message = "not every bit pattern is a valid `{Self}`",
    label = "this call cannot refuse a bad one",
    note = "use the call's `try_` form, or give each enum an `#[packed(other)]` variant and remove `fixed`"
)]
pub trait Total: Packed {}

/// The `…Bits` types that [`derive(Packed)`](macro@crate::Packed) adds.
///
/// # Safety
///
/// The type is `repr(transparent)` over its raw bits. Only the derive may implement this.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the packed form of a struct",
    note = "for a struct `Header` that derives `Packed`, that is `HeaderBits`"
)]
pub unsafe trait Bits: Packed + Copy {
    /// A table of the fields, each with its place, its bits and its value.
    fn explain(self) -> impl fmt::Display {
        show::Explain { shape: Self::SHAPE, raw: into_raw(self) }
    }
}

#[inline(always)]
fn into_raw<T: Bits>(value: T) -> T::Raw {
    // SAFETY: a `Bits` type is transparent over its `Raw`.
    unsafe { core::mem::transmute_copy(&value) }
}

/// The caller sees to it that `raw` is a valid pattern, though memory safety does not rest on that.
#[inline(always)]
fn from_valid_raw<T: Bits>(raw: T::Raw) -> T {
    // SAFETY: a `Bits` type is transparent over its `Raw`.
    unsafe { core::mem::transmute_copy(&raw) }
}

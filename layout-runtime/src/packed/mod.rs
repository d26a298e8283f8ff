//! Bitfields: what [`derive(Packed)`](macro@crate::Packed) implements, and what works with it.
//!
//! | item | use |
//! |---|---|
//! | [`Layout`] | the table of a struct's fields, and its diagram |
//! | [`Volatile`], `Atomic` | registers, and values that threads share |
//! | [`BitReader`], [`BitWriter`] | values laid back to back in a stream |
//! | [`field!`] | makes a type of your own a field |

pub(crate) mod derive;

#[cfg(target_has_atomic = "8")]
mod atomic;
mod bit_reader;
mod bit_writer;
#[cfg(feature = "bitvec")]
pub mod bitvec;
mod bulk;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
mod bulk_avx2;
#[doc(hidden)]
mod codec;
mod custom;
mod diagram;
#[doc(hidden)]
mod elements;
mod error;
#[doc(hidden)]
mod facts;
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
pub(crate) use facts::Wraps;
use facts::{Operations, unwrap, wrap};
pub(crate) use raw::{Image, Raw};
pub(crate) use shape::{Kind, Role, Shape};

/// What generated packed types call.
pub(crate) mod private {
    pub use super::codec::Narrow;
    pub use super::elements::Elements;
    pub use super::error::Outcome;
    pub use super::facts::{Holds, Operations, Starts, Wraps};
    pub use super::layout::{place, width_of};
    pub use super::raw::{Bytes, Integral, Storage, Store, Width, class_of};
    pub use super::rules::*;
    #[cfg(feature = "serde")]
    pub use super::serde::{deserialize, serialize};
    pub use super::shape::{Kind, Role, Shape, Start, Variants};
    pub use super::show::debug;
    pub use super::slot::{Placed, Slot};
    pub use super::wire::{decode, encode};
    pub use super::{BitOrder, Error, Field, Layout, Packed, Total};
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

    /// What holds the bits: up to 128 of them, the smallest unsigned integer that can. Generic code
    /// names it in the bounds of [`Volatile`] and `Atomic`.
    type Raw: Raw;

    /// Stands in for const trait methods, with these inherent `const fn`s:
    ///
    /// - `decode(Raw) -> Self`, of a valid pattern, ignoring the bits above the width;
    /// - `encode(&Self) -> Raw`, which panics where `fits` finds a fault;
    /// - `fits(&Self) -> Outcome`, whether each narrowed field holds its value.
    #[doc(hidden)]
    type Codec;

    /// Likewise, with `check(Raw) -> Outcome`, whether a pattern is valid.
    #[doc(hidden)]
    type Checker;

    #[doc(hidden)]
    type IsTotal;

    #[doc(hidden)]
    const SHAPE: &'static Shape;

    /// What a field of this type holds in `new()`.
    #[doc(hidden)]
    const START: Self::Raw = Raw::ZERO;

    #[doc(hidden)]
    const OPERATIONS: Operations<Self>;

    #[doc(hidden)]
    #[inline(always)]
    fn try_into_raw(value: &Self) -> Result<Self::Raw, Error> {
        let Operations(_, encode, _, fits) = Self::OPERATIONS;
        fits(value).or::<Self, _>(()).map(|()| encode(value))
    }

    /// `raw` has no bits above the width.
    #[doc(hidden)]
    #[inline(always)]
    fn try_from_raw(raw: Self::Raw) -> Result<Self, Error> {
        let Operations(decode, _, check, _) = Self::OPERATIONS;
        check(raw).or::<Self, _>(raw).map(decode)
    }
}

/// A packed type for which every bit pattern is valid. It is implemented wherever that is so. Sealed.
#[diagnostic::on_unimplemented(
    message = "not every bit pattern is a valid `{Self}`",
    label = "this call cannot refuse a bad one",
    note = "use the call's `try_` form, or give each enum an `#[packed(other)]` variant and remove `fixed`"
)]
#[expect(private_bounds, reason = "the supertrait seals this one")]
pub trait Total: Packed + facts::Sealed {}

/// The `…Bits` types that [`derive(Packed)`](macro@crate::Packed) adds. Sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the packed form of a struct",
    note = "for a struct `Header` that derives `Packed`, that is `HeaderBits`"
)]
pub trait Bits: Packed + Copy + Wraps {
    /// A table of the fields, each with its place, its bits and its value.
    fn explain(self) -> impl fmt::Display {
        show::Explain { shape: Self::SHAPE, raw: unwrap(self) }
    }
}

//! Shader layouts: a Rust value as the bytes of a GPU buffer.
//!
//! [`Std430`], [`Std140`] and [`ScalarBlock`] each name a derive and a rule type, whose functions
//! measure, write, read and describe any [`ShaderType`]. Bytes are little-endian, and padding is
//! always written as zeros.

pub(crate) mod derive;

#[doc(hidden)]
mod arrays;
#[cfg(feature = "naga")]
mod check;
#[doc(hidden)]
mod fault;
#[cfg(any(feature = "glam", feature = "mint"))]
mod foreign;
#[doc(hidden)]
mod mark;
mod place;
mod rule;
#[doc(hidden)]
mod scalars;
#[doc(hidden)]
mod shape;
#[cfg(feature = "alloc")]
mod source;
#[doc(hidden)]
mod stream;
mod table;
#[doc(hidden)]
mod twin;
#[doc(hidden)]
mod verdicts;

use bytemuck::Pod;

#[cfg(feature = "naga")]
pub use check::CheckError;
pub use place::{Place, PlaceError, PlaceValue};
pub use rule::{Rule, ScalarBlock, Std140, Std430};
#[cfg(feature = "alloc")]
pub use source::SourceError;

use crate::io::{Reader, Writer};
use fault::Fault;
use mark::{Mark, Unmarked};
use shape::Shape;

/// What generated shader types call.
pub(crate) mod private {
    pub use super::fault::Fault;
    pub use super::mark::{AsArray, AsMatrix, AsRowMajor, AsVector, Mark, Unmarked};
    pub use super::scalars::{AsUint, Component};
    pub use super::shape::{Member, Shape, place};
    pub use super::stream::{get, pad_to, put, skip_to};
    pub use super::twin::*;
    pub use super::verdicts::{check_align, check_field, check_offset, check_size, check_type};
    pub use super::{Rule, ScalarBlock, ShaderType, Std140, Std430};
}

/// A type that has a layout under the rule `R`.
///
/// Scalars, arrays, `#[lanes]` wrappers, packed types and the vectors and matrices of `glam` and
/// `mint` have it under every rule. Give it to a struct with that rule's derive, never by hand: its
/// items and its second parameter are not public interface.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no layout under `{R}`",
    label = "not a shader type",
    note = "use a scalar other than `usize`, an array, a `#[lanes]` wrapper of 2 to 4 scalars, or a type that derives `Packed`",
    note = "a struct needs the derive of that name; glam, mint and half types need the feature of that name"
)]
pub trait ShaderType<R: Rule, M: Mark = Unmarked> {
    /// What the padded twin holds this type's innermost values in.
    #[doc(hidden)]
    type Leaf: Pod;

    #[doc(hidden)]
    const SHAPE: &'static Shape;

    /// Puts a sized value at `out[at..]`, which is zeroed. `step`, unless it is zero, is the
    /// distance between the components of a vector that is a column of a row-major matrix.
    #[doc(hidden)]
    fn store(_value: &Self, _out: &mut [u8], _at: usize, _step: usize) -> Result<(), Fault> {
        unreachable!("a runtime-sized value is always streamed")
    }

    /// Stores the components of a vector in one go, and says whether it could.
    #[doc(hidden)]
    #[inline(always)]
    fn store_tight<const N: usize>(_values: &[Self; N], _out: &mut [u8], _at: usize) -> bool
    where
        Self: Sized,
    {
        false
    }

    #[doc(hidden)]
    fn load(_bytes: &[u8], _at: usize, _step: usize) -> Result<Self, Fault>
    where
        Self: Sized,
    {
        unreachable!("a runtime-sized value is always streamed")
    }

    /// Writes a value that is runtime-sized or larger than the writer's buffer, in parts.
    #[doc(hidden)]
    fn send(value: &Self, writer: &mut impl Writer) -> Result<(), Fault> {
        stream::send_small::<R, M, Self>(value, writer)
    }

    #[doc(hidden)]
    fn receive(reader: &mut impl Reader) -> Result<Self, Fault>
    where
        Self: Sized,
    {
        stream::receive_small::<R, M, Self>(reader)
    }

    /// The length of the runtime-sized array, if there is one.
    #[doc(hidden)]
    #[inline(always)]
    fn runtime_len(_value: &Self) -> usize {
        0
    }

    /// The bytes of `values`, if their memory is already laid out as the rule requires.
    #[doc(hidden)]
    #[inline(always)]
    fn as_bytes(_values: &[Self]) -> Option<&[u8]>
    where
        Self: Sized,
    {
        None
    }
}

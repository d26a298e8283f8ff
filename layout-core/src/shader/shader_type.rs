//! The trait of all that has a shader layout.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;

use bytemuck::Pod;
use layout_describe::shader::field_options::{Mark, Unmarked};
use layout_describe::shader::type_layout::Shape;

use super::private::fault::Fault;
use super::rule::Rule;
use crate::io::{Reader, Writer};

/// The size of the largest type that has no parts: a 4x4 matrix of `f64`.
pub(super) const SMALL: usize = 128;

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
        send_small::<R, M, Self>(value, writer)
    }

    #[doc(hidden)]
    fn receive(reader: &mut impl Reader) -> Result<Self, Fault>
    where
        Self: Sized,
    {
        receive_small::<R, M, Self>(reader)
    }

    /// Reads a value that may be too large for the stack.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    fn receive_boxed(reader: &mut impl Reader) -> Result<Box<Self>, Fault>
    where
        Self: Sized,
    {
        receive_then_box::<R, M, Self>(reader)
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

pub(super) fn send_small<R: Rule, M: Mark, T: ShaderType<R, M> + ?Sized>(
    value: &T,
    writer: &mut impl Writer,
) -> Result<(), Fault> {
    let (mut bytes, position) = ([0; SMALL], writer.position());
    T::store(value, &mut bytes, 0, 0).map_err(|fault| fault.rebased(position))?;
    writer.write_all(&bytes[..T::SHAPE.size]).map_err(|error| Fault::new(position, error))
}

pub(super) fn receive_small<R: Rule, M: Mark, T: ShaderType<R, M>>(
    reader: &mut impl Reader,
) -> Result<T, Fault> {
    let (mut bytes, position, size) = ([0; SMALL], reader.position(), T::SHAPE.size);
    reader.read_exact(&mut bytes[..size]).map_err(|error| Fault::cut(reader, position, error))?;
    T::load(&bytes, 0, 0).map_err(|fault| fault.rebased(position))
}

/// A call of its own, so that its caller's frame keeps no room for a `T`.
#[cfg(feature = "alloc")]
pub(super) fn receive_then_box<R: Rule, M: Mark, T: ShaderType<R, M>>(
    reader: &mut impl Reader,
) -> Result<Box<T>, Fault> {
    T::receive(reader).map(Box::new)
}

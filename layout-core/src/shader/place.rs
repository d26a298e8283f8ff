//! One field or element of a buffer, found by its path.

use core::fmt;
use core::marker::PhantomData;

use layout_describe::shader::field_options::{AsArray, AsMatrix, AsRowMajor, AsVector, Mark};
use layout_describe::shader::mistakes::check_readable;
use layout_describe::shader::path::{Misfit, Miss, Spot};
use layout_describe::shader::type_layout::{Kind, Matrix, Shape};

use super::private::fault::Fault;
use super::rule::Rule;
use super::shader_type::ShaderType;
use crate::io;
use crate::message::enforce;
use crate::wire::{self, Segment};

/// Where a field or an element lies in a buffer, for reading or updating just that.
///
/// ```
/// use layout_runtime::{prelude::*, shader::Place};
///
/// #[derive(Std430)]
/// struct Light {
///     power: f32,
///     #[shader(vector)]
///     color: [f32; 3],
/// }
///
/// const LIGHTS: Place<Std430> = Std430::place::<[Light; 4]>("");
///
/// let mut mapped = [0; 128];
/// LIGHTS.index(2)?.field("color")?.write(&mut mapped, &[1.0_f32, 0.0, 0.0])?;
/// assert_eq!(mapped[80..84], 1.0_f32.to_le_bytes());
/// # Ok::<(), layout_runtime::shader::PlaceError>(())
/// ```
pub struct Place<R> {
    spot: Spot,
    rule: PhantomData<R>,
}

impl<R> Clone for Place<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Place<R> {}

impl<R> fmt::Debug for Place<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Place({} at {})", self.spot.shape, self.spot.offset)
    }
}

/// A value that a [`Place`] can hold: any sized [`ShaderType`]. The place says whether an array is
/// a vector, a matrix or an array.
pub trait PlaceValue<R: Rule>:
    Sized
    + ShaderType<R, AsVector>
    + ShaderType<R, AsMatrix>
    + ShaderType<R, AsRowMajor>
    + ShaderType<R, AsArray>
{
}

impl<R: Rule, T> PlaceValue<R> for T where
    T: ShaderType<R, AsVector>
        + ShaderType<R, AsMatrix>
        + ShaderType<R, AsRowMajor>
        + ShaderType<R, AsArray>
{
}

/// One reading of a Rust type.
struct Form<T> {
    shape: &'static Shape,
    store: fn(&T, &mut [u8], usize, usize) -> Result<(), Fault>,
    load: fn(&[u8], usize, usize) -> Result<T, Fault>,
}

impl<T> Form<T> {
    fn of<R: Rule, M: Mark>() -> Self
    where
        T: ShaderType<R, M>,
    {
        Self { shape: T::SHAPE, store: T::store, load: T::load }
    }
}

impl<R: Rule> Place<R> {
    pub(super) const fn new(spot: Spot) -> Self {
        Self { spot, rule: PhantomData }
    }

    const fn after(step: Result<Spot, Miss>) -> Result<Self, PlaceError> {
        match step {
            Ok(spot) => Ok(Self::new(spot)),
            Err(miss) => Err(PlaceError(Problem::Misfit(Misfit::Path(miss)))),
        }
    }

    /// The offset from the start of the buffer.
    pub const fn offset(&self) -> usize {
        self.spot.offset
    }

    /// The size of the value here.
    pub const fn size(&self) -> usize {
        self.spot.shape.size
    }

    /// An element of the array here.
    pub const fn index(self, index: usize) -> Result<Self, PlaceError> {
        Self::after(self.spot.element(index))
    }

    /// A field of the struct here, or anything further along a path such as `lights[2].color`.
    pub const fn field(self, path: &str) -> Result<Self, PlaceError> {
        Self::after(self.spot.follow(path))
    }

    /// Replaces the value here, padding and all, and changes no other byte of `buffer`.
    ///
    /// If a narrowed packed field does not fit, the place is left partly written.
    pub fn write<T: PlaceValue<R>>(self, buffer: &mut [u8], value: &T) -> Result<(), PlaceError> {
        let (form, range) = (self.form::<T>()?, self.range(buffer.len())?);
        let out = &mut buffer[range];
        out.fill(0);
        (form.store)(value, out, 0, 0).map_err(|fault| self.locate(fault))
    }

    /// Reads the value here.
    pub fn read<T: PlaceValue<R>>(self, buffer: &[u8]) -> Result<T, PlaceError> {
        const { enforce(check_readable(<T as ShaderType<R, AsArray>>::SHAPE)) };
        (self.form::<T>()?.load)(&buffer[self.range(buffer.len())?], 0, 0)
            .map_err(|fault| self.locate(fault))
    }

    fn form<T: PlaceValue<R>>(self) -> Result<Form<T>, PlaceError> {
        let form = match self.spot.shape.innermost().kind {
            Kind::Vector(..) => Form::of::<R, AsVector>(),
            Kind::Matrix(Matrix { row_major: false, .. }) => Form::of::<R, AsMatrix>(),
            Kind::Matrix(Matrix { row_major: true, .. }) => Form::of::<R, AsRowMajor>(),
            _ => Form::of::<R, AsArray>(),
        };
        self.spot.admits(form.shape).map_err(|misfit| PlaceError(Problem::Misfit(misfit)))?;
        Ok(form)
    }

    fn range(self, len: usize) -> Result<core::ops::Range<usize>, PlaceError> {
        let (start, end) = (self.offset(), self.offset() + self.size());
        if end > len {
            let present = len.saturating_sub(start) as u64;
            return Err(self.locate(Fault::new(present, io::Error::end(end - len))));
        }
        Ok(start..end)
    }

    #[cold]
    fn locate(self, fault: Fault) -> PlaceError {
        let Spot { offset, shape, name, index } = self.spot;
        let mut error = fault.rebased(offset as u64).locate(shape, offset as u64);
        let segments = [index.map(Segment::Index), name.map(Segment::Field)];
        segments.into_iter().flatten().for_each(|segment| error.enclose(segment));
        PlaceError(Problem::Buffer(error))
    }
}

/// A path that leads nowhere, a value of the wrong type, or a buffer that is short or invalid.
#[derive(Debug)]
pub struct PlaceError(Problem);

#[derive(Debug)]
enum Problem {
    Misfit(Misfit),
    Buffer(wire::Error),
}

impl fmt::Display for PlaceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Problem::Misfit(misfit) => misfit.fmt(f),
            Problem::Buffer(error) => error.fmt(f),
        }
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for PlaceError {
    fn format(&self, f: defmt::Formatter<'_>) {
        match &self.0 {
            Problem::Misfit(misfit) => defmt::write!(f, "{}", defmt::Display2Format(misfit)),
            Problem::Buffer(error) => defmt::write!(f, "{}", error),
        }
    }
}

impl core::error::Error for PlaceError {}

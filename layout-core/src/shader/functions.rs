//! The functions of the rule types, which are the way in to everything else.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt;

#[cfg(feature = "naga")]
use layout_describe::shader::check::{self, CheckError};
use layout_describe::shader::field_options::Unmarked;
use layout_describe::shader::mistakes::{check_readable, check_root};
use layout_describe::shader::path::Spot;
#[cfg(feature = "alloc")]
use layout_describe::shader::source::{self, BlockNames, Language, SourceError};
use layout_describe::shader::table::Table;
use layout_describe::shader::type_layout::Shape;

use super::place::Place;
use super::private::stream;
use super::rule::{HlslConstant, HlslStructured, Rule, ScalarBlock, Std140, Std430};
use super::shader_type::ShaderType;
use crate::io::{Reader, SliceReader, Writer};
use crate::message::enforce;
use crate::wire::{Error, ErrorKind};

/// The shape of a type that stands alone, once that has been checked.
#[inline(always)]
pub(super) const fn shape<R: Rule, T: ShaderType<R> + ?Sized>() -> &'static Shape {
    const { enforce(check_root(T::SHAPE)) };
    T::SHAPE
}

#[inline(always)]
fn write<R: Rule, T: ShaderType<R> + ?Sized>(
    writer: &mut impl Writer,
    value: &T,
) -> Result<(), Error> {
    let start = writer.position();
    stream::put::<R, Unmarked, T>(value, writer).map_err(|fault| {
        writer.retract(usize::try_from(writer.position() - start).unwrap_or(0));
        fault.locate(shape::<R, T>(), start)
    })
}

fn write_dynamic<R: Rule, T: ShaderType<R> + ?Sized>(
    writer: &mut impl Writer,
    value: &T,
    alignment: u32,
) -> Result<u32, Error> {
    let start = writer.position();
    if !alignment.is_power_of_two() {
        return Err(ErrorKind::Other("the alignment is not a power of two").into());
    }
    let offset = start.next_multiple_of(u64::from(alignment).max(T::SHAPE.align as u64));
    let offset = u32::try_from(offset)
        .map_err(|_| ErrorKind::Other("a dynamic offset cannot pass 4 GiB"))?;
    writer
        .write_repeated(0, (u64::from(offset) - start) as usize)
        .map_err(|error| Error::from(error).at(start))?;
    write::<R, T>(writer, value).map(|()| offset)
}

#[cfg(feature = "alloc")]
fn declare<R: Rule, T: ShaderType<R> + ?Sized>(language: Language) -> Result<String, SourceError> {
    source::write(language, &[(shape::<R, T>(), R::PACKING)], BlockNames::Global)
}

macro_rules! functions {
    ($($rule:ident)*) => {$(
        impl $rule {
            /// The size of a `T`, with its runtime-sized array, if it has one, empty.
            pub const fn size_of<T: ShaderType<Self> + ?Sized>() -> usize {
                shape::<Self, T>().size
            }

            /// The size of `value`, runtime-sized array and all.
            pub fn size_of_val<T: ShaderType<Self> + ?Sized>(value: &T) -> usize {
                Self::size_of::<T>() + T::runtime_len(value) * T::SHAPE.runtime_stride().unwrap_or(0)
            }

            /// The alignment of a `T`.
            pub const fn align_of<T: ShaderType<Self> + ?Sized>() -> usize {
                shape::<Self, T>().align
            }

            /// The distance between the elements of an array of `T`.
            pub const fn stride_of<T: ShaderType<Self>>() -> usize {
                shape::<Self, T>().stride(Self::PACKING)
            }

            /// The offset of a field, by a path such as `"lights[2].color"`.
            ///
            /// # Panics
            ///
            /// If there is no such field. In a constant, that is a compile error.
            #[track_caller]
            pub const fn offset_of<T: ShaderType<Self> + ?Sized>(path: &str) -> usize {
                Self::place::<T>(path).offset()
            }

            /// A field or an element, to read or update in a mapped buffer. `""` is the whole value.
            ///
            /// # Panics
            ///
            /// As [`offset_of`](Self::offset_of). [`Place::field`] returns an error instead.
            #[track_caller]
            pub const fn place<T: ShaderType<Self> + ?Sized>(path: &str) -> Place<Self> {
                Place::new(Spot::root(shape::<Self, T>()).expect(path))
            }

            /// The smallest buffer binding that WebGPU accepts for a `T`. It counts one element of a
            /// runtime-sized array, and rounds a struct up to its alignment.
            pub const fn min_binding_size<T: ShaderType<Self> + ?Sized>() -> usize {
                shape::<Self, T>().min_binding_size()
            }

            /// Writes `value`. After a failure, what was written is taken back if it is all still buffered.
            #[inline]
            pub fn write<T: ShaderType<Self> + ?Sized>(writer: &mut impl Writer, value: &T) -> Result<(), Error> {
                write::<Self, T>(writer, value)
            }

            /// Writes zeros up to a multiple of `alignment`, then `value`, and returns the dynamic
            /// offset to bind it at. `alignment` is the device's, such as wgpu's
            /// `min_uniform_buffer_offset_alignment`.
            pub fn write_dynamic<T: ShaderType<Self> + ?Sized>(writer: &mut impl Writer, value: &T, alignment: u32) -> Result<u32, Error> {
                write_dynamic::<Self, T>(writer, value, alignment)
            }

            /// Reads a `T`. A runtime-sized array takes all that is left, which must be whole elements.
            #[inline]
            pub fn read<T: ShaderType<Self>>(reader: &mut impl Reader) -> Result<T, Error> {
                const { enforce(check_readable(T::SHAPE)) };
                let start = reader.position();
                stream::get::<Self, Unmarked, T>(reader).map_err(|fault| fault.locate(shape::<Self, T>(), start))
            }

            /// Reads a `T` that fills `bytes`. For a buffer with room to spare, use [`read`](Self::read).
            pub fn from_slice<T: ShaderType<Self>>(bytes: &[u8]) -> Result<T, Error> {
                let mut reader = SliceReader::new(bytes);
                let value = Self::read(&mut reader)?;
                crate::wire::expect_end(&reader).map(|()| value)
            }

            /// The bytes of `value`.
            ///
            /// # Panics
            ///
            /// As `pack` does, if a narrowed field of a plain packed struct does not fit.
            /// [`write`](Self::write) returns that as an error.
            #[cfg(feature = "alloc")]
            #[track_caller]
            pub fn to_vec<T: ShaderType<Self> + ?Sized>(value: &T) -> Vec<u8> {
                let mut bytes = Vec::with_capacity(Self::size_of_val(value));
                if let Err(error) = Self::write(&mut bytes, value) {
                    panic!("{error}");
                }
                bytes
            }

            /// A table of the offsets, sizes and padding of a `T`.
            pub fn table<T: ShaderType<Self> + ?Sized>() -> impl fmt::Display {
                Table { shape: shape::<Self, T>(), packing: Self::PACKING }
            }

            /// GLSL that declares `T` and each type in it, to go after the `#version` line. It is for a
            /// `std140` block under [`HlslConstant`], and for a `scalar` one under [`HlslStructured`].
            #[cfg(feature = "alloc")]
            pub fn glsl<T: ShaderType<Self> + ?Sized>() -> Result<String, SourceError> {
                declare::<Self, T>(Language::Glsl)
            }

            /// WGSL that declares `T` and each type in it with these offsets, or an error that names
            /// a field which WGSL cannot express.
            #[cfg(feature = "alloc")]
            pub fn wgsl<T: ShaderType<Self> + ?Sized>() -> Result<String, SourceError> {
                declare::<Self, T>(Language::Wgsl)
            }

            /// HLSL that declares `T` and each type in it with these offsets, or an error that names a
            /// field which HLSL cannot express. It is for a `ConstantBuffer` under [`Std140`] and
            /// [`HlslConstant`], and for a `StructuredBuffer` under the other rules.
            #[cfg(feature = "alloc")]
            pub fn hlsl<T: ShaderType<Self> + ?Sized>() -> Result<String, SourceError> {
                declare::<Self, T>(Language::Hlsl)
            }

            /// Checks `T` against the struct or the variable called `name` in a WGSL shader.
            #[cfg(feature = "naga")]
            pub fn check_wgsl<T: ShaderType<Self> + ?Sized>(source: &str, name: &str) -> Result<(), CheckError> {
                check::wgsl((shape::<Self, T>(), Self::PACKING), source, name)
            }

            /// Checks `T` against the struct, block or variable called `name` in a SPIR-V module.
            #[cfg(feature = "naga")]
            pub fn check_spirv<T: ShaderType<Self> + ?Sized>(module: &[u8], name: &str) -> Result<(), CheckError> {
                check::spirv((shape::<Self, T>(), Self::PACKING), module, name)
            }
        }
    )*};
}

functions!(Std430 Std140 ScalarBlock HlslConstant HlslStructured);

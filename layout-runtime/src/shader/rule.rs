//! The three rule types, which are the way in to everything else.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt;

use super::mark::Unmarked;
use super::shape::{Packing, Shape};
use super::verdicts::check_root;
use super::{Place, ShaderType, stream, table};
use crate::io::{Reader, SliceReader, Writer};
use crate::message::enforce;
use crate::wire::{Error, ErrorKind};

/// [`Std430`], [`Std140`] or [`ScalarBlock`]. Sealed.
#[expect(private_bounds, reason = "the supertrait seals this one")]
pub trait Rule: Sealed + Sized + 'static {
    #[doc(hidden)]
    const PACKING: Packing;
}

trait Sealed {}

/// The shape of a type that stands alone, once that has been checked.
#[inline(always)]
const fn shape<R: Rule, T: ShaderType<R> + ?Sized>() -> &'static Shape {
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

macro_rules! rules {
    ($($(#[$doc:meta])* $rule:ident: $packing:ident, $name:literal;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub enum $rule {}

        impl Sealed for $rule {}

        impl Rule for $rule {
            const PACKING: Packing = Packing::$packing;
        }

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
                Place::root(shape::<Self, T>()).expect(path)
            }

            /// The smallest buffer binding that WebGPU accepts for a `T`. It counts one element of a
            /// runtime-sized array, and rounds up to the alignment.
            pub const fn min_binding_size<T: ShaderType<Self> + ?Sized>() -> usize {
                let shape = shape::<Self, T>();
                let element = if let Some(stride) = shape.runtime_stride() { stride } else { 0 };
                (shape.size + element).next_multiple_of(shape.align)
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
                table::Table { shape: shape::<Self, T>(), rule: $name }
            }

            /// GLSL that declares `T` and each type in it, to go after the `#version` line.
            #[cfg(feature = "alloc")]
            pub fn glsl<T: ShaderType<Self> + ?Sized>() -> Result<String, super::SourceError> {
                super::source::glsl(shape::<Self, T>(), Self::PACKING, $name)
            }

            /// WGSL that declares `T` and each type in it with these offsets, or an error that names
            /// a field which WGSL cannot express.
            #[cfg(feature = "alloc")]
            pub fn wgsl<T: ShaderType<Self> + ?Sized>() -> Result<String, super::SourceError> {
                super::source::wgsl(shape::<Self, T>())
            }

            /// Checks `T` against the struct or the variable called `name` in a WGSL shader.
            #[cfg(feature = "naga")]
            pub fn check_wgsl<T: ShaderType<Self> + ?Sized>(source: &str, name: &str) -> Result<(), super::CheckError> {
                super::check::wgsl(shape::<Self, T>(), Self::PACKING, source, name)
            }

            /// Checks `T` against the struct, block or variable called `name` in a SPIR-V module.
            #[cfg(feature = "naga")]
            pub fn check_spirv<T: ShaderType<Self> + ?Sized>(module: &[u8], name: &str) -> Result<(), super::CheckError> {
                super::check::spirv(shape::<Self, T>(), Self::PACKING, module, name)
            }
        }
    )*};
}

rules! {
    /// The layout of GLSL storage buffers and push constants, and of WGSL storage buffers.
    Std430: Std430, "std430";
    /// The layout of GLSL uniform blocks, in which arrays and structs are aligned to 16 bytes.
    Std140: Std140, "std140";
    /// Vulkan's scalar block layout, in which everything is aligned as its scalars are.
    ///
    /// It follows glslang, where a field may lie in the tail padding of the struct before it.
    ScalarBlock: Scalar, "scalar";
}

//! Numbers, `bool` and addresses in shaders.

use layout_describe::shader::field_options::Mark;
use layout_describe::shader::type_layout::{Class, Scalar, Shape};

use crate::shader::DeviceAddress;
use crate::shader::private::fault::Fault;
use crate::shader::rule::Rule;
use crate::shader::shader_type::ShaderType;

/// A type that a shader vector can be made of.
#[diagnostic::on_unimplemented(
    message = "a shader vector cannot be made of `{Self}`",
    note = "use integers of 8 to 64 bits, floats or `bool`"
)]
pub trait Component: Copy {}

/// `copy_from_slice` on a range does the same, through half a dozen calls in a debug build.
#[inline(always)]
fn put<T: bytemuck::Pod>(out: &mut [u8], at: usize, value: T) {
    #[repr(C, packed)]
    struct Unaligned<T>(T);

    let _last = out[at + const { size_of::<T>().saturating_sub(1) }];
    let out: *mut [u8] = out;
    // SAFETY: the first and the last byte are indexed with bounds checks, and the sum between them
    // cannot wrap if the first is in bounds. `Unaligned` needs no alignment, and a `Pod` has no padding.
    unsafe { *(&raw mut (*out)[at] as *mut Unaligned<T>) = Unaligned(value) }
}

macro_rules! numbers {
    ($($(#[$cfg:meta])? $ty:ty: $class:ident,)*) => {$(
        $(#[$cfg])?
        impl Component for $ty {}

        $(#[$cfg])?
        #[diagnostic::do_not_recommend]
        impl<R: Rule, M: Mark> ShaderType<R, M> for $ty {
            type Leaf = Self;
            const SHAPE: &'static Shape = &Shape::scalar(Scalar { class: Class::$class, size: size_of::<Self>() }, M::MARKING);

            #[inline(always)]
            fn store(value: &Self, out: &mut [u8], at: usize, _: usize) -> Result<(), Fault> {
                put(out, at, if cfg!(target_endian = "big") { Self::from_ne_bytes(value.to_le_bytes()) } else { *value });
                Ok(())
            }

            #[cfg(target_endian = "little")]
            #[inline(always)]
            fn store_tight<const N: usize>(values: &[Self; N], out: &mut [u8], at: usize) -> bool {
                put(out, at, *values);
                true
            }

            #[inline(always)]
            fn load(bytes: &[u8], at: usize, _: usize) -> Result<Self, Fault> {
                let mut own = [0; size_of::<Self>()];
                own.copy_from_slice(&bytes[at..at + size_of::<Self>()]);
                Ok(Self::from_le_bytes(own))
            }

            #[inline(always)]
            fn as_bytes(values: &[Self]) -> Option<&[u8]> {
                cfg!(target_endian = "little").then(|| bytemuck::cast_slice(values))
            }
        }
    )*};
}

numbers! {
    u8: Unsigned, u16: Unsigned, u32: Unsigned, u64: Unsigned,
    i8: Signed, i16: Signed, i32: Signed, i64: Signed,
    f32: Float, f64: Float,
    #[cfg(feature = "half")] half::f16: Float,
}

impl Component for bool {}

/// Four bytes. As in GLSL, any value but zero reads as true.
#[diagnostic::do_not_recommend]
impl<R: Rule, M: Mark> ShaderType<R, M> for bool {
    type Leaf = u32;
    const SHAPE: &'static Shape =
        &Shape::scalar(Scalar { class: Class::Bool, size: 4 }, M::MARKING);

    #[inline(always)]
    fn store(value: &Self, out: &mut [u8], at: usize, step: usize) -> Result<(), Fault> {
        <u32 as ShaderType<R>>::store(&u32::from(*value), out, at, step)
    }

    #[inline(always)]
    fn load(bytes: &[u8], at: usize, step: usize) -> Result<Self, Fault> {
        <u32 as ShaderType<R>>::load(bytes, at, step).map(|word| word != 0)
    }
}

#[diagnostic::do_not_recommend]
impl<R: Rule, M: Mark> ShaderType<R, M> for DeviceAddress {
    type Leaf = u64;
    const SHAPE: &'static Shape = &Shape::scalar(Scalar::ADDRESS, M::MARKING);

    #[inline(always)]
    fn store(value: &Self, out: &mut [u8], at: usize, step: usize) -> Result<(), Fault> {
        <u64 as ShaderType<R>>::store(&value.0, out, at, step)
    }

    #[inline(always)]
    fn load(bytes: &[u8], at: usize, step: usize) -> Result<Self, Fault> {
        <u64 as ShaderType<R>>::load(bytes, at, step).map(Self)
    }
}

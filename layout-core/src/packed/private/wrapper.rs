//! All that can be said once for every `…Bits` type, so that the derive need not emit it for each.
//! That is most of what keeps large register maps quick to compile.

use core::fmt;
use core::marker::PhantomData;

use bytemuck::Pod;
use layout_describe::packed::{BitOrder, Error, Layout, Outcome, Shape, show};

use super::operations::Operations;
use crate::io::Endian;
use crate::packed::field_type::Packed;
use crate::packed::raw::{self, Cast, Raw, bytes_of, bytes_of_mut, from_image, to_image, trim};

/// The packed form of the struct `Plain`.
///
/// # Safety
///
/// `Self` is `repr(transparent)` over [`Stored<Self::Plain>`].
pub unsafe trait Wraps: Copy + 'static {
    type Plain: Packed;
    /// What `to_bytes` returns.
    type ByteArray: Pod + AsRef<[u8]> + AsMut<[u8]> + for<'a> TryFrom<&'a [u8]>;
    const __LAYOUT: &'static Layout;
    const __ORDER: (BitOrder, Endian) = (Self::__LAYOUT.bit_order(), Self::__LAYOUT.byte_order());
}

/// The field of the `…Bits` type of `T`: an integer, or an array of bytes.
pub type Stored<T> = <<T as Packed>::Raw as Raw>::Stored;

#[diagnostic::do_not_recommend]
impl<T: Wraps> Packed for T {
    type Raw = <T::Plain as Packed>::Raw;
    type Codec = Wrapper<T>;
    type Checker = <T::Plain as Packed>::Checker;
    type IsTotal = <T::Plain as Packed>::IsTotal;
    const SHAPE: &'static Shape = &Shape { always_fits: true, ..*T::Plain::SHAPE };
    const OPERATIONS: Operations<Self, Self::Raw> = Operations {
        decode: wrap,
        encode: Wrapper::encode,
        check: T::Plain::OPERATIONS.check,
        fits: Wrapper::fits::<()>,
    };
}

/// A type that derives `Packed`, and so is a `uint` in shaders.
pub trait AsUint: Packed {}

#[diagnostic::do_not_recommend]
impl<T: Wraps> AsUint for T {}

/// The caller sees to it that `raw` is a valid pattern, with no bits above its width. Memory safety
/// does not rest on that.
#[inline(always)]
pub const fn wrap<T: Wraps + Packed>(raw: T::Raw) -> T {
    // SAFETY: by `Wraps` and the implementation of `Packed` above, `T` has the bytes of its `Raw`.
    unsafe { Cast { from: raw }.to }
}

#[inline(always)]
pub const fn unwrap<T: Wraps + Packed>(value: T) -> T::Raw {
    // SAFETY: by `Wraps` and the implementation of `Packed` above, `T` has the bytes of its `Raw`.
    unsafe { Cast { from: value }.to }
}

/// The codec of a `…Bits` type.
pub struct Wrapper<T>(PhantomData<T>);

impl<T: Wraps + Packed> Wrapper<T> {
    #[inline(always)]
    pub const fn decode(raw: T::Raw) -> T {
        wrap(trim(raw, T::BITS))
    }

    #[inline(always)]
    pub const fn encode(value: &T) -> T::Raw {
        unwrap(*value)
    }

    #[inline(always)]
    pub const fn fits<P>(_: &T) -> Outcome {
        Outcome::OK
    }
}

#[inline(always)]
pub const fn is_total<T: Packed>() -> bool {
    const { T::SHAPE.total }
}

/// `value`, or the fault as an error in a `T`.
#[inline(always)]
pub const fn accept<T: Packed, V: Copy>(outcome: Outcome, value: V) -> Result<V, Error> {
    outcome.or(T::SHAPE, value)
}

/// No bit set, which may be no valid value.
#[inline(always)]
pub const fn zero<T: Wraps + Packed>() -> T {
    const { wrap(Raw::ZERO) }
}

#[inline(always)]
pub const fn to_bytes<T: Wraps + Packed, const N: usize>(value: T) -> [u8; N] {
    if const { raw::is_wide::<T>() } {
        return raw::recast(unwrap(value));
    }
    let image = to_image(unwrap(value), T::BITS, T::__ORDER);
    *bytes_of(&image).first_chunk().unwrap()
}

/// The value of these bytes, which may not be valid.
#[inline(always)]
pub const fn from_bytes<T: Wraps + Packed, const N: usize>(bytes: [u8; N]) -> T {
    if const { raw::is_wide::<T>() } {
        let raw = raw::recast(bytes);
        return wrap(if const { T::BITS % 8 == 0 } { raw } else { trim(raw, T::BITS) });
    }
    let mut image = Raw::ZERO;
    *bytes_of_mut(&mut image).first_chunk_mut().unwrap() = bytes;
    wrap(from_image(image, T::BITS, T::__ORDER))
}

/// The `Debug` of a `…Bits` type called `name`.
pub fn debug<T: Wraps + Packed>(value: &T, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    show::debug(name, T::__LAYOUT, raw::pattern(&unwrap(*value)), f)
}

//! What generic code can do with any `…Bits` type.

use core::fmt;

use layout_describe::packed::{Error, show};

use super::field_type::{Packed, Total};
use super::private::{Wraps, clear_mask, unwrap, wrap};
use super::raw::{Raw, bytes_of, bytes_of_mut, from_image, pattern, to_image, trim};

/// The `…Bits` types that `derive(Packed)` adds. Sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the packed form of a struct",
    note = "for a struct `Header` that derives `Packed`, that is `HeaderBits`"
)]
pub trait Bits: Packed + Copy + Wraps + Repr {
    /// The bits of the `write_1_to_clear` fields, those of nested structs too. Clear them in a
    /// value that was read, before it is written back.
    const WRITE_1_TO_CLEAR: Self::Raw = clear_mask(Self::__LAYOUT);

    /// A table of the fields, each with its place, its bits and its value.
    fn explain(self) -> impl fmt::Display {
        Explain::<Self>(unwrap(self))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Wraps> Bits for T {}

/// The integer and the bytes of a `…Bits` type, for generic code. Sealed.
///
/// Each type has `const` methods of its own for these, under other names. The bound `T: Bits` brings
/// this trait's. The prelude does not, so that they hide no method of yours.
///
/// ```
/// use layout_runtime::{packed::Bits, prelude::*};
///
/// fn write<T: Bits<Raw = u16>>(bus: &mut Vec<u8>, address: u8, value: T) -> u16 {
///     bus.push(address);
///     bus.extend_from_slice(value.to_byte_array().as_ref());
///     value.to_integer()
/// }
///
/// #[derive(Packed)]
/// #[packed(u16, msb)]
/// struct Gain { coarse: u4, fine: u12 }
///
/// let mut bus = Vec::new();
/// assert_eq!(write(&mut bus, 7, GainBits::new().with_coarse(u4::new(1))), 0x1000);
/// assert_eq!(bus, [7, 0x10, 0x00]);
/// ```
pub trait Repr: Packed + Copy + Wraps {
    /// As `to_bits`. The bound is met by any struct of up to 128 bits.
    #[inline(always)]
    fn to_integer(&self) -> Self::Raw
    where
        Self::Raw: Into<u128>,
    {
        unwrap(*self)
    }

    /// As `from_bits`.
    #[inline(always)]
    fn from_integer(bits: Self::Raw) -> Self
    where
        Self: Total,
        Self::Raw: Into<u128>,
    {
        wrap(trim(bits, Self::BITS))
    }

    /// As `try_from_bits`.
    #[inline]
    fn try_from_integer(bits: Self::Raw) -> Result<Self, Error>
    where
        Self::Raw: Into<u128>,
    {
        Self::try_from_raw(trim(bits, Self::BITS))
    }

    /// As `to_bytes`. The array has `AsRef<[u8]>`, `AsMut<[u8]>` and `TryFrom<&[u8]>`.
    #[inline(always)]
    fn to_byte_array(&self) -> Self::ByteArray {
        let image = to_image(unwrap(*self), Self::BITS, Self::__ORDER);
        bytemuck::pod_read_unaligned(&bytes_of(&image)[..size_of::<Self::ByteArray>()])
    }

    /// As `from_bytes`.
    #[inline(always)]
    fn from_byte_array(bytes: Self::ByteArray) -> Self
    where
        Self: Total,
    {
        wrap(raw_of::<Self>(bytes.as_ref()))
    }

    /// As `try_from_bytes`.
    #[inline]
    fn try_from_byte_array(bytes: Self::ByteArray) -> Result<Self, Error> {
        Self::try_from_raw(raw_of::<Self>(bytes.as_ref()))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Wraps> Repr for T {}

/// The value whose `to_bytes` form is `bytes`.
#[inline(always)]
fn raw_of<T: Repr>(bytes: &[u8]) -> T::Raw {
    let mut image = T::Raw::ZERO;
    bytes_of_mut(&mut image)[..bytes.len()].copy_from_slice(bytes);
    from_image(image, T::BITS, T::__ORDER)
}

struct Explain<T: Bits>(T::Raw);

impl<T: Bits> fmt::Display for Explain<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        show::explain(T::__LAYOUT, pattern(&self.0), f)
    }
}

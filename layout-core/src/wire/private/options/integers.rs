//! Counts, prefixes and varints.

use crate::io::{Endian, Leb128, Reader, Writer};
use crate::wire::private::report;
use crate::wire::private::writing::Ending;
use crate::wire::{Decode, Decoder, Encode, Error, ErrorKind};

/// A type that a count, a prefix or a tag can have.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer",
    label = "a count, prefix or tag must be one"
)]
pub trait Integer: Copy {
    fn widen(self) -> Option<i128>;
    fn narrow(wide: i128) -> Option<Self>;
}

/// An [`Integer`] in a constant. Its `get` gives a primitive, which `as` can convert.
pub struct Constant<T>(pub T);

pub trait Primitive: Copy {}

impl<T: Primitive> Constant<T> {
    pub const fn get(self) -> T {
        self.0
    }
}

macro_rules! integers {
    ($($ty:ty)*; $($odd:ident<$base:ty>)*) => {
        $(impl Integer for $ty {
            #[inline(always)]
            fn widen(self) -> Option<i128> {
                // Only a `u128` can be too large.
                if Self::MIN == 0 && (self as i128) < 0 { None } else { Some(self as i128) }
            }

            #[inline(always)]
            fn narrow(wide: i128) -> Option<Self> {
                let fits = wide as Self as i128 == wide && (Self::MIN != 0 || wide >= 0);
                if fits { Some(wide as Self) } else { None }
            }
        }

        impl Primitive for $ty {}

        impl Constant<core::num::NonZero<$ty>> {
            pub const fn get(self) -> $ty {
                self.0.get()
            }
        }

        impl Integer for core::num::NonZero<$ty> {
            #[inline(always)]
            fn widen(self) -> Option<i128> {
                self.get().widen()
            }

            #[inline(always)]
            fn narrow(wide: i128) -> Option<Self> {
                Self::new(<$ty>::narrow(wide)?)
            }
        })*

        $(impl<const BITS: usize> Constant<arbitrary_int::$odd<$base, BITS>> {
            pub const fn get(self) -> $base {
                self.0.value()
            }
        })*

        $(impl<const BITS: usize> Integer for arbitrary_int::$odd<$base, BITS> {
            #[inline(always)]
            fn widen(self) -> Option<i128> {
                self.value().widen()
            }

            #[inline(always)]
            fn narrow(wide: i128) -> Option<Self> {
                Self::try_new(<$base>::narrow(wide)?).ok()
            }
        })*
    };
}

integers! {
    u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize;
    UInt<u8> UInt<u16> UInt<u32> UInt<u64> UInt<u128> Int<i8> Int<i16> Int<i32> Int<i64> Int<i128>
}

#[inline(always)]
pub(super) fn convert<T: Integer>(value: impl Integer) -> Result<T, Error> {
    if let Some(wide) = value.widen() {
        if let Some(value) = T::narrow(wide) {
            return Ok(value);
        }
    }
    Err(ErrorKind::Overflow.into())
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn count<T: Integer>(count: T) -> Result<usize, Error> {
    convert(count)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn plus<T: Integer>(plus: T) -> Result<isize, Error> {
    convert(plus)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn offset<T: Integer>(offset: T) -> Result<u64, Error> {
    convert(offset)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn expect_count(count: usize, len: usize) -> Result<(), Error> {
    if count == len { Ok(()) } else { Err(ErrorKind::CountMismatch { count, len }.into()) }
}

/// Reads a length that is stored as `plus` more. Every prefix passes through here.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_prefix<'de, P: Decode<'de> + Integer>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    plus: isize,
    order: Endian,
) -> Result<usize, Error> {
    report!(decoder, Prefix);
    let stored = P::decode_from(decoder, order);
    report!(decoder, End { is_ok: stored.is_ok() });
    match stored {
        Ok(stored) if plus == 0 => convert(stored),
        Ok(stored) => less(convert(stored)?, plus),
        Err(error) => Err(error),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn less(found: usize, plus: isize) -> Result<usize, Error> {
    match usize::try_from(plus) {
        Ok(least) if found < least => Err(ErrorKind::LengthTooSmall { found, least }.into()),
        _ => convert(found as i128 - plus as i128),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_prefix<P: Encode + Integer>(
    writer: &mut impl Writer,
    len: usize,
    plus: isize,
    order: Endian,
) -> Result<(), Error> {
    let stored = len as i128 + plus as i128;
    match P::narrow(stored) {
        Some(prefix) if stored >= 0 => prefix.encode_to(writer, order),
        _ => Err(ErrorKind::PrefixOverflow { len }.into()),
    }
}

/// The type of a prefix that is LEB128.
#[derive(Clone, Copy)]
pub struct Varint<T>(T);

impl<T: Integer> Integer for Varint<T> {
    #[inline(always)]
    fn widen(self) -> Option<i128> {
        self.0.widen()
    }

    #[inline(always)]
    fn narrow(wide: i128) -> Option<Self> {
        T::narrow(wide).map(Self)
    }
}

impl<T: Leb128> Encode for Varint<T> {
    #[inline]
    fn encode_to(&self, writer: &mut impl Writer, _: Endian) -> Result<(), Error> {
        Ok(writer.write_leb128(self.0)?)
    }
}

impl<'de, T: Leb128> Decode<'de> for Varint<T> {
    #[inline]
    fn decode_from(decoder: &mut Decoder<'de, '_, impl Reader>, _: Endian) -> Result<Self, Error> {
        read_varint(decoder).map(Self)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_varint<T: Leb128>(decoder: &mut Decoder<'_, '_, impl Reader>) -> Result<T, Error> {
    #[cfg(feature = "explain")]
    let start = decoder.reader.position();
    let number = decoder.reader.take_leb128()?;
    report!(
        decoder,
        Number { size: (decoder.reader.position() - start) as usize, number: &number }
    );
    Ok(number)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_varint<T: Leb128>(writer: &mut impl Writer, value: &T) -> Result<Ending, Error> {
    writer.write_leb128(*value)?;
    Ok(Ending::Closed)
}

//! The steps of a generated record, other than runs and sequences.

use super::error::Segment;
use super::{Decoder, Error, ErrorKind};
use crate::io::{Endian, Leb128, Reader, Writer};

/// Runs `step`, and gives its error the field's name and offset. An empty name adds no segment.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn in_field<T>(
    name: &'static str,
    offset: u64,
    step: impl FnOnce() -> Result<T, Error>,
) -> Result<T, Error> {
    locate(step(), name, offset)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn locate<T>(result: Result<T, Error>, name: &'static str, offset: u64) -> Result<T, Error> {
    match result {
        Ok(value) => Ok(value),
        Err(error) if name.is_empty() => Err(error.at(offset)),
        Err(error) => Err(error.at(offset).within(Segment::Field(name))),
    }
}

/// Counts a record towards the depth limit, unless its fixed size shows that it is not recursive.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn record<'de, 'r, R: Reader, T>(
    decoder: &mut Decoder<'de, 'r, R>,
    size: Option<usize>,
    decode: impl FnOnce(&mut Decoder<'de, 'r, R>) -> Result<T, Error>,
) -> Result<T, Error> {
    if size.is_some() { decode(decoder) } else { decoder.nested(decode) }
}

/// `field(&x)[0]` is the place `x`, in a form that needs no parentheses and that no lint minds.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn field<T>(value: &T) -> &[T; 1] {
    core::array::from_ref(value)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn condition(holds: bool) -> bool {
    holds
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn endian(order: Endian) -> Endian {
    order
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn check(holds: bool, check: &'static str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(ErrorKind::CheckFailed { check }.into()) }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_position(decoder: &Decoder<'_, '_, impl Reader>) -> u64 {
    decoder.reader.position()
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_position(writer: &impl Writer) -> u64 {
    writer.position()
}

/// How many bytes bring `position` to a multiple of `align` from `start`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn gap(start: u64, position: u64, align: usize) -> u64 {
    start.wrapping_sub(position) & (align as u64 - 1)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_gap(
    decoder: &mut Decoder<'_, '_, impl Reader>,
    start: u64,
    align: usize,
) -> Result<(), Error> {
    Ok(decoder.reader.skip(gap(start, decoder.reader.position(), align))?)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_gap(writer: &mut impl Writer, start: u64, align: usize) -> Result<(), Error> {
    Ok(writer.write_repeated(0, gap(start, writer.position(), align) as usize)?)
}

/// The type of a `when` field.
#[diagnostic::on_unimplemented(
    message = "a `when` field may be absent, so it must be an `Option`",
    label = "write `Option<{Self}>`"
)]
pub trait Optional {
    type Value;

    fn from_option(option: Option<Self::Value>) -> Self;
    fn as_option(&self) -> Option<&Self::Value>;
}

impl<T> Optional for Option<T> {
    type Value = T;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_option(option: Self) -> Self {
        option
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn as_option(&self) -> Option<&T> {
        self.as_ref()
    }
}

/// The value that a `when` field is to write, if any.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn when<O: Optional>(field: &O, condition: bool) -> Result<Option<&O::Value>, Error> {
    match field.as_option() {
        value if value.is_some() == condition => Ok(value),
        _ => Err(ErrorKind::WhenMismatch { present: !condition }.into()),
    }
}

/// A type that a count, a prefix or a tag can have.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer",
    label = "a count, prefix or tag must be one"
)]
pub trait Integer: Copy {
    fn widen(self) -> Option<i128>;
    fn narrow(wide: i128) -> Option<Self>;
}

macro_rules! integers {
    ($($ty:ty)*; $($base:ty)*) => {
        $(impl Integer for $ty {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn widen(self) -> Option<i128> {
                self.try_into().ok()
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn narrow(wide: i128) -> Option<Self> {
                wide.try_into().ok()
            }
        })*

        $(impl<const BITS: usize> Integer for arbitrary_int::UInt<$base, BITS> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn widen(self) -> Option<i128> {
                self.value().widen()
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn narrow(wide: i128) -> Option<Self> {
                Self::try_new(<$base>::narrow(wide)?).ok()
            }
        })*
    };
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize; u8 u16 u32 u64 u128);

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn count<T: Integer>(count: T) -> Result<usize, Error> {
    count.widen().and_then(usize::narrow).ok_or_else(|| ErrorKind::Overflow.into())
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn expect_count(count: usize, len: usize) -> Result<(), Error> {
    if count == len { Ok(()) } else { Err(ErrorKind::CountMismatch { count, len }.into()) }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn prefix<T: Integer>(len: usize) -> Result<T, Error> {
    T::narrow(len as i128).ok_or_else(|| ErrorKind::PrefixOverflow { len }.into())
}

#[cold]
pub fn unknown_tag(tag: i128) -> Error {
    ErrorKind::UnknownTag { tag }.into()
}

#[cold]
pub fn reserved_tag(tag: i128) -> Error {
    ErrorKind::ReservedTag { tag }.into()
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_varint<T: Leb128>(decoder: &mut Decoder<'_, '_, impl Reader>) -> Result<T, Error> {
    Ok(decoder.reader.take_leb128()?)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_varint<T: Leb128>(writer: &mut impl Writer, value: &T) -> Result<(), Error> {
    Ok(writer.write_leb128(*value)?)
}

//! The conversions and number formats of the option `convert`.

use core::fmt;

use layout_describe::packed::show::{self, Radix};
use layout_describe::packed::{Error, Outcome};

use super::masks::low_bits;
use super::wrapper::Stored;
use crate::packed::field_type::Packed;
use crate::packed::raw::{pattern, recast, trim};

/// Whether every integer of its storage is a `T`.
pub const fn is_exact<T: Packed>() -> bool {
    T::SHAPE.total && T::BITS == 8 * size_of::<T::Raw>()
}

/// Refuses an invalid pattern, and unlike `try_from_bits` a bit past the width.
#[inline(always)]
pub fn from_stored<T: Packed>(stored: Stored<T>) -> Result<T, Error> {
    let raw: T::Raw = recast(stored);
    if raw != trim(raw, T::BITS) {
        Outcome::out_of_range(low_bits(&raw, 128), T::SHAPE, 0).or(T::SHAPE, ())?;
    }
    T::try_from_raw(raw)
}

#[inline(always)]
pub fn to_stored<T: Packed>(value: &T) -> Result<Stored<T>, Error> {
    T::try_into_raw(value).map(recast)
}

/// The result of a conversion that the layout shows cannot fail.
#[inline(always)]
pub fn certain<T>(result: Result<T, Error>) -> T {
    result.unwrap_or_else(|_| unreachable!())
}

/// Writes the bits of `value`, or the reason why it has none.
pub fn format<T: Packed>(value: &T, radix: Radix, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match T::try_into_raw(value) {
        Ok(raw) => show::number(T::BITS, pattern(&raw), radix, f),
        Err(error) => write!(f, "<{error}>"),
    }
}

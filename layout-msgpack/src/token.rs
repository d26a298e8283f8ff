//! The pieces that a message is made of.

use core::fmt;

use crate::Timestamp;

/// One value, or the start of an array or a map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    /// Nil.
    Nil,
    /// A boolean.
    Bool(bool),
    /// An integer, in any of its forms.
    Int(Integer),
    /// A 32-bit float.
    F32(f32),
    /// A 64-bit float.
    F64(f64),
    /// A string.
    Str(&'a str),
    /// A binary.
    Bin(&'a [u8]),
    /// An array, whose elements follow.
    Array(u32),
    /// A map, whose entries follow: each a key and then a value.
    Map(u32),
    /// An extension: its type and its data.
    Ext(i8, &'a [u8]),
    /// The extension of type -1.
    Timestamp(Timestamp),
}

/// A [`Token`] without its data, for strings, binaries and extensions too large to hold at once.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Head {
    /// Nil.
    Nil,
    /// A boolean.
    Bool(bool),
    /// An integer, in any of its forms.
    Int(Integer),
    /// A 32-bit float.
    F32(f32),
    /// A 64-bit float.
    F64(f64),
    /// A string, whose bytes follow.
    Str(u32),
    /// A binary, whose bytes follow.
    Bin(u32),
    /// An array, whose elements follow.
    Array(u32),
    /// A map, whose entries follow.
    Map(u32),
    /// An extension of this type, whose bytes follow.
    Ext(i8, u32),
}

impl Head {
    /// How many bytes of data follow.
    #[inline]
    pub(crate) fn data_len(self) -> u32 {
        match self {
            Self::Str(len) | Self::Bin(len) | Self::Ext(_, len) => len,
            _ => 0,
        }
    }
}

/// An integer from `i64::MIN` to `u64::MAX`. Equal numbers are equal, whatever form they came in.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Integer(pub(crate) Sign);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Sign {
    Negative(i64),
    NotNegative(u64),
}

impl Integer {
    /// The number, unless it is negative.
    #[inline]
    pub fn as_u64(self) -> Option<u64> {
        i128::from(self).try_into().ok()
    }

    /// The number, unless it is above `i64::MAX`.
    #[inline]
    pub fn as_i64(self) -> Option<i64> {
        i128::from(self).try_into().ok()
    }
}

macro_rules! from {
    ($($unsigned:ty, $signed:ty;)*) => {$(
        impl From<$unsigned> for Integer {
            #[inline]
            fn from(number: $unsigned) -> Self {
                Self(Sign::NotNegative(number.into()))
            }
        }

        impl From<$signed> for Integer {
            #[inline]
            fn from(number: $signed) -> Self {
                Self(u64::try_from(number).map_or(Sign::Negative(number.into()), Sign::NotNegative))
            }
        }
    )*};
}

from!(u8, i8; u16, i16; u32, i32; u64, i64;);

impl From<Integer> for i128 {
    #[inline]
    fn from(integer: Integer) -> Self {
        match integer.0 {
            Sign::Negative(number) => number.into(),
            Sign::NotNegative(number) => number.into(),
        }
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        i128::from(*self).fmt(f)
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&i128::from(*self), f)
    }
}

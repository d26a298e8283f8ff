//! The timestamp extension, in its three forms.

use core::fmt;

use crate::{Error, ErrorKind};

/// A moment, counted from 1970-01-01 00:00:00 UTC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Timestamp {
    seconds: i64,
    nanoseconds: u32,
}

/// In the 8-byte form the seconds take this many bits, below the nanoseconds.
const SECONDS_BITS: u32 = 34;

impl Timestamp {
    pub(crate) const TYPE: i8 = -1;

    /// `None` if `nanoseconds` makes a whole second or more.
    pub const fn new(seconds: i64, nanoseconds: u32) -> Option<Self> {
        if nanoseconds < 1_000_000_000 { Some(Self { seconds, nanoseconds }) } else { None }
    }

    /// The whole seconds, rounded down.
    pub const fn seconds(self) -> i64 {
        self.seconds
    }

    /// The nanoseconds to add to the seconds.
    pub const fn nanoseconds(self) -> u32 {
        self.nanoseconds
    }

    pub(crate) fn from_data(data: &[u8]) -> Result<Self, Error> {
        let number = || data.iter().fold(0, |number, &byte| number << 8 | u128::from(byte));
        match data.len() {
            4 | 8 => Self::new(
                (number() % (1 << SECONDS_BITS)) as i64,
                (number() >> SECONDS_BITS) as u32,
            ),
            12 => Self::new(number() as i64, (number() >> 64) as u32),
            _ => None,
        }
        .ok_or_else(|| Error::new(ErrorKind::InvalidTimestamp))
    }

    /// The shortest form.
    pub(crate) fn to_data(self, buffer: &mut [u8; 16]) -> &[u8] {
        let (seconds, nanoseconds) =
            (u128::from(self.seconds as u64), u128::from(self.nanoseconds));
        let (number, len) = match nanoseconds << SECONDS_BITS | seconds {
            _ if seconds >> SECONDS_BITS != 0 => (nanoseconds << 64 | seconds, 12),
            number => (number, if number >> 32 == 0 { 4 } else { 8 }),
        };
        *buffer = number.to_be_bytes();
        &buffer[16 - len..]
    }
}

/// Shows seconds since 1970, such as `1514862245.678901234` or `-0.5`.
impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let total = i128::from(self.seconds) * 1_000_000_000 + i128::from(self.nanoseconds);
        let (mut fraction, mut digits) = (total.abs() % 1_000_000_000, 9);
        write!(f, "{}{}", if total < 0 { "-" } else { "" }, total.abs() / 1_000_000_000)?;
        while fraction > 0 && fraction % 10 == 0 {
            (fraction, digits) = (fraction / 10, digits - 1);
        }
        if fraction > 0 { write!(f, ".{fraction:0digits$}") } else { Ok(()) }
    }
}

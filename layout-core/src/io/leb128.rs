//! Variable-length integers, as in DWARF and WebAssembly.

use super::private::Medium;
use super::private::reader::{RawReader, fill};
use super::private::writer::RawWriter;
use super::{Error, ErrorKind, Number};

/// An integer that LEB128 can hold. Signed types use signed LEB128, not zigzag. Sealed.
#[expect(private_bounds, reason = "the supertrait seals this one")]
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a varint",
    note = "use `u8` to `u128` or `i8` to `i128`"
)]
pub trait Leb128: Number + Groups {}

/// An integer seen as groups of seven bits.
pub(crate) trait Groups: Copy + core::fmt::Debug {
    const ZERO: Self;
    const BITS: u32;

    /// Adds the group at bit `shift`, sign-extended if it is the `last`. `None` if it does not fit.
    fn with_group(self, group: u8, shift: u32, last: bool) -> Option<Self>;

    /// The lowest group, and the rest unless the group says it all.
    fn split_group(self) -> (u8, Option<Self>);
}

macro_rules! integers {
    ($($ty:ty)*) => {$(
        impl Leb128 for $ty {}

        impl Groups for $ty {
            const ZERO: Self = 0;
            const BITS: u32 = <$ty>::BITS;

            #[inline(always)]
            fn with_group(self, group: u8, shift: u32, last: bool) -> Option<Self> {
                let negative = last && Self::MIN != 0 && group & 0x40 != 0;
                let group = if negative { (group | 0x80) as i8 as Self } else { group as Self };
                let placed = group << shift;
                (!last || placed >> shift == group).then_some(self | placed)
            }

            #[inline(always)]
            fn split_group(self) -> (u8, Option<Self>) {
                let (group, rest) = (self as u8 & 0x7F, self >> 7);
                let implied = if Self::MIN != 0 && group & 0x40 != 0 { !0 } else { 0 };
                (group, (rest != implied).then_some(rest))
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 i8 i16 i32 i64 i128);

pub(super) fn read<T: Leb128, R: RawReader + Medium>(reader: &mut R) -> Result<T, Error> {
    // Bytes stay in the buffer until the number is whole, so that a failed refill loses none.
    let (mut value, mut shift, mut seen) = (T::ZERO, 0, 0);
    while shift < T::BITS {
        if !R::IN_MEMORY && seen == reader.extent().size {
            reader.advance(core::mem::take(&mut seen));
        }
        let Some(&byte) = fill(reader, seen + 1)?.get(seen) else { return Err(reader.ended(1)) };
        let last = byte < 0x80;
        value = value.with_group(byte & 0x7F, shift, last).ok_or(ErrorKind::Overflow)?;
        if last {
            reader.advance(seen + 1);
            return Ok(value);
        }
        (shift, seen) = (shift + 7, seen + 1);
    }
    Err(ErrorKind::Overflow.into())
}

pub(super) fn write<T: Leb128, W: RawWriter + Medium>(
    writer: &mut W,
    value: T,
) -> Result<(), Error> {
    // Counting first takes less flash than a copy.
    if const { W::IN_MEMORY && !cfg!(feature = "alloc") } {
        let (mut len, mut value_left) = (1, value);
        while let (_, Some(rest)) = value_left.split_group() {
            (len, value_left) = (len + 1, rest);
        }
        return writer.extend_by(len).map(|room| _ = spell(value, room));
    }
    let mut bytes = [0; u128::BITS.div_ceil(7) as usize];
    let len = spell(value, &mut bytes);
    writer.put_first(&bytes, len)
}

/// Puts the groups of `value` in `room`, which holds them, and returns how many they are.
#[inline(always)]
fn spell<T: Leb128>(value: T, room: &mut [u8]) -> usize {
    let (mut len, mut rest) = (0, Some(value));
    while let (Some(value), Some(byte)) = (rest, room.get_mut(len)) {
        (*byte, rest) = value.split_group();
        *byte |= u8::from(rest.is_some()) << 7;
        len += 1;
    }
    len
}

//! Integers such as `u12`. Each takes the fewest whole bytes, so a `u24` takes three.

use arbitrary_int::{Int, UInt};

use super::numbers::wire_form;
use crate::io::{Endian, Reader, Writer};
use crate::wire::private::report;
use crate::wire::{Decode, Decoder, Encode, Error, ErrorKind};

macro_rules! odd_integers {
    ($($odd:ident<$base:ty>)*) => {$(
        wire_form! {
            [const BITS: usize] $odd<$base, BITS>, size = BITS.div_ceil(8), inherits = BITS > 8;
            encode(self, writer, order) { write_low_bytes(writer, self.value() as u128, BITS.div_ceil(8), order) }
            decode(decoder, order) {
                let found = read_low_bytes(decoder.reader, BITS.div_ceil(8), order)?;
                let spare = 8 * (size_of::<$base>() - BITS.div_ceil(8));
                let number = (found as $base) << spare >> spare;
                report!(decoder, Number { size: BITS.div_ceil(8), number: &number });
                Self::try_new(number).map_err(|_| ErrorKind::InvalidBits { found }.into())
            }
        }
    )*};
}

odd_integers!(UInt<u8> UInt<u16> UInt<u32> UInt<u64> UInt<u128> Int<i8> Int<i16> Int<i32> Int<i64> Int<i128>);

#[cfg_attr(not(debug_assertions), inline(always))]
fn write_low_bytes(
    writer: &mut impl Writer,
    value: u128,
    len: usize,
    order: Endian,
) -> Result<(), Error> {
    Ok(match order {
        Endian::Little => writer.write_all(&value.to_le_bytes()[..len]),
        Endian::Big => writer.write_all(&value.to_be_bytes()[16 - len..]),
    }?)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_low_bytes(reader: &mut impl Reader, len: usize, order: Endian) -> Result<u128, Error> {
    let mut bytes = [0; 16];
    Ok(match order {
        Endian::Little => reader.read_exact(&mut bytes[..len]).map(|()| u128::from_le_bytes(bytes)),
        Endian::Big => {
            reader.read_exact(&mut bytes[16 - len..]).map(|()| u128::from_be_bytes(bytes))
        }
    }?)
}

//! C strings, which end in a zero byte.

#[cfg(feature = "alloc")]
use alloc::{ffi::CString, vec::Vec};
use core::ffi::CStr;

use crate::io::{Endian, Reader, Writer};
use crate::wire::private::{report, unterminated};
use crate::wire::{Decode, Decoder, Encode, Error, ErrorKind};

impl Encode for CStr {
    #[inline]
    fn encode_to(&self, writer: &mut impl Writer, _: Endian) -> Result<(), Error> {
        Ok(writer.write_all(self.to_bytes_with_nul())?)
    }
}

impl<'de: 'a, 'a> Decode<'de> for &'a CStr {
    fn decode_from(decoder: &mut Decoder<'de, '_, impl Reader>, _: Endian) -> Result<Self, Error> {
        let ahead = decoder.ahead().ok_or(ErrorKind::CannotBorrow)?;
        read_through_zero(decoder, |_| {})?;
        CStr::from_bytes_until_nul(ahead).map_err(|_| ErrorKind::CannotBorrow.into())
    }
}

#[cfg(feature = "alloc")]
impl Encode for CString {
    #[inline]
    fn encode_to(&self, writer: &mut impl Writer, order: Endian) -> Result<(), Error> {
        self.as_c_str().encode_to(writer, order)
    }
}

#[cfg(feature = "alloc")]
impl<'de> Decode<'de> for CString {
    fn decode_from(decoder: &mut Decoder<'de, '_, impl Reader>, _: Endian) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        read_through_zero(decoder, |piece| bytes.extend_from_slice(piece))?;
        Ok(Self::new(bytes).unwrap_or_else(|_| unreachable!("the bytes end before the first zero")))
    }
}

/// Gives `keep` the bytes before the next zero, a window at a time, and passes the zero.
fn read_through_zero(
    decoder: &mut Decoder<'_, '_, impl Reader>,
    mut keep: impl FnMut(&[u8]),
) -> Result<(), Error> {
    let mut len = 0;
    loop {
        let window = decoder.reader.fill(1)?;
        let (zero, arrived) = (memchr::memchr(0, window), window.len());
        if arrived == 0 {
            return Err(unterminated(decoder.reader));
        }
        len += zero.unwrap_or(arrived);
        decoder.allow_items(len)?;
        keep(decoder.reader.advance(zero.unwrap_or(arrived)));
        if zero.is_some() {
            report!(decoder, Item(len));
            decoder.reader.advance(1);
            report!(decoder, End { is_ok: true });
            report!(decoder, Terminator { start: decoder.reader.position() - 1 });
            return Ok(());
        }
    }
}

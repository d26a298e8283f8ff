//! Packed values in byte streams.

use layout_describe::packed::{self, ErrorKind};

use crate::io::{Endian, Reader, Writer};
use crate::packed::field_type::Packed;
use crate::packed::raw::{Raw, bytes_of, bytes_of_mut, from_image, to_image};
use crate::wire::{self, Decoder, Error};

#[inline(always)]
pub fn encode<T: Packed>(value: &T, writer: &mut impl Writer, order: Endian) -> Result<(), Error> {
    let image = to_image(T::try_into_raw(value)?, T::BITS, (const { T::SHAPE.bit_order() }, order));
    Ok(writer.write_all(&bytes_of(&image)[..const { T::BITS.div_ceil(8) }])?)
}

#[inline(always)]
pub fn decode<T: Packed>(
    decoder: &mut Decoder<'_, '_, impl Reader>,
    order: Endian,
) -> Result<T, Error> {
    let mut image = T::Raw::ZERO;
    decoder.reader().read_exact(&mut bytes_of_mut(&mut image)[..const { T::BITS.div_ceil(8) }])?;
    let raw = from_image(image, T::BITS, (const { T::SHAPE.bit_order() }, order));
    wire::private::report!(decoder, Packed(T::SHAPE, crate::packed::raw::pattern(&raw)));
    Ok(T::try_from_raw(raw)?)
}

impl From<packed::Error> for Error {
    #[cold]
    #[cfg_attr(not(feature = "alloc"), inline(always))]
    fn from(error: packed::Error) -> Self {
        let kind = match (error.kind(), error.__excess()) {
            (ErrorKind::InvalidBits | ErrorKind::NotFixed, _) => {
                wire::ErrorKind::InvalidBits { found: error.found() }
            }
            _ if error.__is_misaligned() => {
                wire::ErrorKind::Other("the value has low bits set, which `shift` does not store")
            }
            (ErrorKind::OutOfRange, Some((value, bits))) => {
                wire::ErrorKind::OutOfRange { value, bits }
            }
            _ => wire::ErrorKind::Overflow,
        };
        Self::new(kind).in_packed(error.__trail())
    }
}

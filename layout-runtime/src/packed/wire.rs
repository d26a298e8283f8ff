//! Packed values in byte streams.

use bytemuck::Zeroable;

use super::raw::Raw;
use super::{BitOrder, Packed};
use crate::io::{Endian, Reader, Writer};
use crate::wire::{Decoder, Error};

#[inline(always)]
pub fn encode<T: Packed>(
    value: &T,
    writer: &mut impl Writer,
    order: (BitOrder, Endian),
) -> Result<(), Error> {
    let raw = T::try_into_raw(value)?;
    let mut bytes = <T::Raw as Raw>::Array::zeroed();
    let bytes = &mut bytes.as_mut()[..T::BITS.div_ceil(8)];
    raw.write_bytes(bytes, T::BITS, order);
    Ok(writer.write_all(bytes)?)
}

#[inline(always)]
pub fn decode<T: Packed>(
    decoder: &mut Decoder<'_, '_, impl Reader>,
    order: (BitOrder, Endian),
) -> Result<T, Error> {
    let mut bytes = <T::Raw as Raw>::Array::zeroed();
    let bytes = &mut bytes.as_mut()[..T::BITS.div_ceil(8)];
    decoder.reader().read_exact(bytes)?;
    Ok(T::try_from_raw(Raw::read_bytes(bytes, T::BITS, order))?)
}

//! A `…Bits` value in serde: its integer, or past 128 bits its bytes. No bit is lost either way.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, Deserializer, SeqAccess, Unexpected, Visitor};
use serde::ser::Serializer;

use super::wrapper::{Wraps, unwrap};
use crate::packed::field_type::Packed;
use crate::packed::raw::{Image, Raw, bytes_of, bytes_of_mut, ones, trim};

pub fn serialize<T: Wraps + Packed, S: Serializer>(
    value: T,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let raw = unwrap(value);
    let number = raw.bits(0, T::BITS.min(128));
    match T::BITS {
        0..=8 => serializer.serialize_u8(number as u8),
        9..=16 => serializer.serialize_u16(number as u16),
        17..=32 => serializer.serialize_u32(number as u32),
        33..=64 => serializer.serialize_u64(number as u64),
        65..=128 => serializer.serialize_u128(number),
        _ => serializer.serialize_bytes(bytes_of(&raw)),
    }
}

pub fn deserialize<'de, T: Wraps + Packed, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    let visitor = RawVisitor::<T>(PhantomData);
    let raw = match T::BITS {
        0..=8 => deserializer.deserialize_u8(visitor),
        9..=16 => deserializer.deserialize_u16(visitor),
        17..=32 => deserializer.deserialize_u32(visitor),
        33..=64 => deserializer.deserialize_u64(visitor),
        65..=128 => deserializer.deserialize_u128(visitor),
        _ => deserializer.deserialize_bytes(visitor),
    };
    T::try_from_raw(raw?).map_err(de::Error::custom)
}

struct RawVisitor<T>(PhantomData<T>);

impl<'de, T: Wraps + Packed> Visitor<'de> for RawVisitor<T> {
    type Value = T::Raw;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match T::BITS {
            0..=128 => write!(f, "an unsigned integer of {} bits", T::BITS),
            _ => write!(f, "{} bytes", T::BITS.div_ceil(8)),
        }
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<T::Raw, E> {
        let number = u128::try_from(number)
            .map_err(|_| E::invalid_value(Unexpected::Signed(number), &self))?;
        self.visit_u128(number)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<T::Raw, E> {
        self.visit_u128(number.into())
    }

    fn visit_u128<E: de::Error>(self, number: u128) -> Result<T::Raw, E> {
        if T::BITS > 128 || number > ones(T::BITS) {
            let found = u64::try_from(number)
                .map_or(Unexpected::Other("a larger integer"), Unexpected::Unsigned);
            return Err(E::invalid_value(found, &self));
        }
        let mut raw = T::Raw::ZERO;
        raw.set_bits(0, T::BITS, number);
        Ok(raw)
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<T::Raw, E> {
        if T::BITS <= 128 || bytes.len() != T::BITS.div_ceil(8) {
            return Err(E::invalid_length(bytes.len(), &self));
        }
        Ok(trim(bytemuck::pod_read_unaligned(bytes), T::BITS))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<T::Raw, A::Error> {
        let mut raw = T::Raw::ZERO;
        let bytes = bytes_of_mut(&mut raw);
        for (index, byte) in bytes.iter_mut().enumerate() {
            *byte = seq.next_element()?.ok_or_else(|| de::Error::invalid_length(index, &self))?;
        }
        if seq.next_element::<de::IgnoredAny>()?.is_some() {
            return Err(de::Error::invalid_length(bytes.len() + 1, &self));
        }
        self.visit_bytes(bytes)
    }
}

//! How visitors reach the parts of arrays, maps and enums.

use layout_core::io::Reader;
use serde::de::value::UnitDeserializer;
use serde::de::{self, DeserializeSeed, Error as _, Unexpected, Visitor};

use super::input::Input;
use super::key::KnownKey;
use super::state::Deserializer;
use crate::nesting::Nesting;
use crate::{Error, marker};

/// The names of a struct's fields, from the one expected next on.
pub type Fields = &'static [&'static str];

/// The rest of an array or a map.
pub struct List<'a, I> {
    pub deserializer: &'a mut Deserializer<I>,
    len: u32,
    pub left: u32,
    /// Whether enough has arrived for the length to be given as a hint.
    credible: bool,
    fields: Fields,
    /// The deserializer's `nesting` and `promised` outside this list.
    outer: (Nesting, usize),
}

impl<'a, 'de, I: Input<'de>> List<'a, I> {
    #[inline]
    pub fn new(deserializer: &'a mut Deserializer<I>, len: u32, fields: Fields) -> Self {
        let outer = (deserializer.nesting, deserializer.promised);
        Self { deserializer, len, left: len, credible: false, fields, outer }
    }

    /// Goes one level deeper, where the visitor `V` reads.
    #[inline]
    pub fn open<V: Visitor<'de>>(&mut self) -> Result<(), Error> {
        self.credible = self.deserializer.open::<V, V::Value>(self.len)?;
        Ok(())
    }

    /// Comes back out.
    #[inline]
    pub fn close(&mut self) {
        (self.deserializer.nesting, self.deserializer.promised) = self.outer;
    }

    /// The error for items that the visitor has left.
    #[inline(always)]
    pub fn too_long(&self) -> Error {
        too_long(self.len, self.left)
    }

    /// The name of the next field, if the next key is that name, as it nearly always is.
    #[inline]
    fn expected_key(&mut self) -> Result<Option<&'static str>, Error> {
        let [name, rest @ ..] = self.fields else { return Ok(None) };
        let (limit, reader) =
            (self.deserializer.limits.bytes.min(31), self.deserializer.input.reader());
        match reader.fill(0)? {
            [first, data @ ..]
                if name.len() <= limit as usize
                    && *first == marker::FIXSTR + name.len() as u8
                    && data.starts_with(name.as_bytes()) =>
            {
                self.fields = rest;
                Ok(Some(name))
            }
            _ => Ok(None),
        }
    }
}

#[cold]
fn too_long(len: u32, left: u32) -> Error {
    Error::custom(format_args!("invalid length {len}, expected {}", len - left))
}

/// Under `tag` and `content`, serde writes a unit variant as its tag alone, and yet asks an array
/// for the content too. The seed that asks is private, so only its name shows it.
#[inline]
fn past_the_end<'de, T: DeserializeSeed<'de>>(seed: T) -> Result<Option<T::Value>, Error> {
    let name = core::any::type_name::<T>();
    // Nearly every seed is a `PhantomData`, for which the first test is settled at compile time.
    if !name.starts_with("core::") && name.contains("::deserialize::__Seed") {
        Ok(seed.deserialize(UnitDeserializer::<Error>::new()).ok())
    } else {
        Ok(None)
    }
}

impl<'de, I: Input<'de>> de::SeqAccess<'de> for &mut List<'_, I> {
    type Error = Error;

    #[inline(always)]
    fn next_element_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, Error> {
        let Some(left) = self.left.checked_sub(1) else { return past_the_end(seed) };
        self.left = left;
        self.deserializer.seed(seed).map(Some)
    }

    fn size_hint(&self) -> Option<usize> {
        self.credible.then_some(self.left as usize)
    }
}

impl<'de, I: Input<'de>> de::MapAccess<'de> for &mut List<'_, I> {
    type Error = Error;

    #[inline]
    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, Error> {
        let Some(left) = self.left.checked_sub(1) else { return Ok(None) };
        self.left = left;
        match self.expected_key()? {
            Some(name) => {
                let offset = self.deserializer.position();
                seed.deserialize(KnownKey { deserializer: self.deserializer, name })
                    .map_err(|error| error.at(offset))
            }
            None => self.deserializer.seed(seed),
        }
        .map(Some)
    }

    #[inline(always)]
    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, Error> {
        self.deserializer.seed(seed)
    }

    fn size_hint(&self) -> Option<usize> {
        self.credible.then_some(self.left as usize)
    }
}

pub struct Variant<'a, I> {
    pub deserializer: &'a mut Deserializer<I>,
    pub has_payload: bool,
}

impl<'a, I> Variant<'a, I> {
    fn payload(self) -> Result<&'a mut Deserializer<I>, Error> {
        if self.has_payload {
            Ok(self.deserializer)
        } else {
            Err(Error::invalid_type(Unexpected::UnitVariant, &"a variant with data"))
        }
    }
}

impl<'de, I: Input<'de>> de::EnumAccess<'de> for Variant<'_, I> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<V: DeserializeSeed<'de>>(self, seed: V) -> Result<(V::Value, Self), Error> {
        Ok((self.deserializer.seed(seed)?, self))
    }
}

impl<'de, I: Input<'de>> de::VariantAccess<'de> for Variant<'_, I> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        if self.has_payload { self.deserializer.message() } else { Ok(()) }
    }

    fn newtype_variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Result<T::Value, Error> {
        self.payload()?.seed(seed)
    }

    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value, Error> {
        de::Deserializer::deserialize_tuple(self.payload()?, len, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: Fields,
        visitor: V,
    ) -> Result<V::Value, Error> {
        de::Deserializer::deserialize_struct(self.payload()?, "", fields, visitor)
    }
}

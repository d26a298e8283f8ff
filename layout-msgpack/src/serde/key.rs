//! A key that is known to be a field's name before it is read.

use layout_core::io::Reader;
use serde::de::{self, Visitor};

use super::access::Fields;
use super::input::Input;
use super::state::Deserializer;
use crate::Error;

/// A deserializer whose next value is the short string `name`, which need not be checked for UTF-8.
///
/// A type that asks for more than a string is passed on, so that it reads this key as it does any other.
pub struct KnownKey<'a, I> {
    pub deserializer: &'a mut Deserializer<I>,
    pub name: &'static str,
}

impl<'de, I: Input<'de>> de::Deserializer<'de> for KnownKey<'_, I> {
    type Error = Error;

    fn is_human_readable(&self) -> bool {
        self.deserializer.human_readable
    }

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserializer.input.reader().toss(1 + self.name.len())?;
        visitor.visit_borrowed_str(self.name)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserializer.deserialize_option(visitor)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.deserializer.deserialize_newtype_struct(name, visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: Fields,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.deserializer.deserialize_enum(name, variants, visitor)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserializer.deserialize_ignored_any(visitor)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit
        unit_struct seq tuple tuple_struct map struct identifier
    }
}

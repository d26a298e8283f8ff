//! [`Value`] in serde.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde::ser::{Serialize, SerializeMap, SerializeSeq, Serializer};

use super::extension;
use crate::Value;
use crate::token::Sign;

/// A hint from another format may be a bare claim, so it reserves no more than this many items.
const TRUSTED: usize = 32;

impl Serialize for Value {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Nil => serializer.serialize_unit(),
            Self::Bool(value) => serializer.serialize_bool(*value),
            Self::Int(value) => match value.0 {
                Sign::NotNegative(number) => serializer.serialize_u64(number),
                Sign::Negative(number) => serializer.serialize_i64(number),
            },
            Self::F32(value) => serializer.serialize_f32(*value),
            Self::F64(value) => serializer.serialize_f64(*value),
            Self::Str(text) => serializer.serialize_str(text),
            Self::Bin(data) => serializer.serialize_bytes(data),
            Self::Array(items) => serialize_array(items, serializer),
            Self::Map(entries) => serialize_map(entries, serializer),
            Self::Ext(kind, data) => extension::serialize(serializer, *kind, data),
            Self::Timestamp(timestamp) => timestamp.serialize(serializer),
        }
    }
}

// Loops, where `collect_seq` would put several more frames on the stack for each level.
fn serialize_array<S: Serializer>(items: &[Value], serializer: S) -> Result<S::Ok, S::Error> {
    let mut seq = serializer.serialize_seq(Some(items.len()))?;
    for item in items {
        seq.serialize_element(item)?;
    }
    seq.end()
}

fn serialize_map<S: Serializer>(
    entries: &[(Value, Value)],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut map = serializer.serialize_map(Some(entries.len()))?;
    for (key, value) in entries {
        map.serialize_key(key)?;
        map.serialize_value(value)?;
    }
    map.end()
}

impl<'de> Deserialize<'de> for Value {
    #[inline]
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ValueVisitor)
    }
}

struct ValueVisitor;

/// `next_element` and its kin would put three more frames on the stack for each level.
impl<'de> de::DeserializeSeed<'de> for ValueVisitor {
    type Value = Value;

    #[inline(always)]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! leaves {
    ($($method:ident: $ty:ty,)*) => {$(
        #[inline]
        fn $method<E>(self, value: $ty) -> Result<Value, E> {
            Ok(value.into())
        }
    )*};
}

impl<'de> Visitor<'de> for ValueVisitor {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any MessagePack value")
    }

    leaves! {
        visit_bool: bool, visit_u64: u64, visit_i64: i64, visit_f32: f32, visit_f64: f64,
        visit_str: &str, visit_string: String, visit_bytes: &[u8],
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Nil)
    }

    fn visit_none<E>(self) -> Result<Value, E> {
        Ok(Value::Nil)
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value, D::Error> {
        Value::deserialize(deserializer)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Value, A::Error> {
        let mut items = Vec::with_capacity(seq.size_hint().unwrap_or(0).min(TRUSTED));
        while let Some(item) = seq.next_element_seed(ValueVisitor)? {
            items.push(item);
        }
        Ok(Value::Array(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Value, A::Error> {
        let mut entries = Vec::with_capacity(map.size_hint().unwrap_or(0).min(TRUSTED));
        while let Some(key) = map.next_key_seed(ValueVisitor)? {
            entries.push((key, map.next_value_seed(ValueVisitor)?));
        }
        Ok(Value::Map(entries))
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(
        self,
        deserializer: D,
    ) -> Result<Value, D::Error> {
        match Deserialize::deserialize(deserializer)? {
            (kind, Value::Bin(data)) => {
                crate::tree::extension(kind, data).map_err(de::Error::custom)
            }
            _ => Err(de::Error::custom("an extension must be a pair of an `i8` and bytes")),
        }
    }
}

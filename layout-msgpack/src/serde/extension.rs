//! Extensions in serde, which has no such type: a newtype struct of a special name, around a pair
//! of the extension's type and its bytes.

use core::fmt;

use layout_core::io::Writer;
use serde::de::value::{BorrowedBytesDeserializer, BytesDeserializer, I8Deserializer};
use serde::de::{self, Deserialize, DeserializeSeed, Visitor};
use serde::ser::{self, Impossible, Serialize};

use super::input::Data;
use crate::{Error, Timestamp, writer};

/// The name that rmp-serde uses too.
pub const NAME: &str = "_ExtStruct";

/// An extension being read, as a sequence of its two parts.
pub struct Extension<'de, 'a> {
    kind: Option<i8>,
    data: Option<Data<'de, 'a>>,
}

impl<'de, 'a> Extension<'de, 'a> {
    pub fn new(kind: i8, data: Data<'de, 'a>) -> Self {
        Self { kind: Some(kind), data: Some(data) }
    }
}

impl<'de> de::Deserializer<'de> for Extension<'de, '_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_seq(self)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

impl<'de> de::SeqAccess<'de> for Extension<'de, '_> {
    type Error = Error;

    fn next_element_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, Error> {
        if let Some(kind) = self.kind.take() {
            return seed.deserialize(I8Deserializer::new(kind)).map(Some);
        }
        let deserialize = |data| match data {
            Data::Borrowed(data) => seed.deserialize(BorrowedBytesDeserializer::new(data)),
            Data::Transient(data) => seed.deserialize(BytesDeserializer::new(data)),
        };
        self.data.take().map(deserialize).transpose()
    }
}

pub fn write<T: Serialize + ?Sized>(out: &mut impl Writer, pair: &T) -> Result<(), Error> {
    let mut parts = Parts { out, kind: None, written: false };
    pair.serialize(&mut parts)?;
    if parts.written { Ok(()) } else { Err(misshapen()) }
}

/// An extension being written.
struct Parts<'w, W> {
    out: &'w mut W,
    kind: Option<i8>,
    written: bool,
}

fn misshapen() -> Error {
    Error::serde("an extension must be a pair of an `i8` and bytes")
}

macro_rules! refuse {
    ($($method:ident $(<$generic:ident>)? ($($param:ty),*) -> $result:ty;)*) => {$(
        fn $method $(<$generic: Serialize + ?Sized>)? (self, $(_: $param),*) -> Result<$result, Error> {
            Err(misshapen())
        }
    )*};
}

type Never = Impossible<(), Error>;

impl<W: Writer> ser::Serializer for &mut Parts<'_, W> {
    type Ok = ();
    type Error = Error;
    type SerializeTuple = Self;
    type SerializeSeq = Never;
    type SerializeMap = Never;
    type SerializeTupleStruct = Never;
    type SerializeTupleVariant = Never;
    type SerializeStruct = Never;
    type SerializeStructVariant = Never;

    fn serialize_tuple(self, _: usize) -> Result<Self, Error> {
        Ok(self)
    }

    fn serialize_i8(self, kind: i8) -> Result<(), Error> {
        self.kind.replace(kind).map_or(Ok(()), |_| Err(misshapen()))
    }

    fn serialize_bytes(self, data: &[u8]) -> Result<(), Error> {
        let kind = self.kind.filter(|_| !self.written).ok_or_else(misshapen)?;
        self.written = true;
        writer::extension(self.out, kind, data)
    }

    refuse! {
        serialize_bool(bool) -> (); serialize_i16(i16) -> (); serialize_i32(i32) -> (); serialize_i64(i64) -> ();
        serialize_u8(u8) -> (); serialize_u16(u16) -> (); serialize_u32(u32) -> (); serialize_u64(u64) -> ();
        serialize_f32(f32) -> (); serialize_f64(f64) -> (); serialize_char(char) -> (); serialize_str(&str) -> ();
        serialize_none() -> (); serialize_some<T>(&T) -> (); serialize_unit() -> ();
        serialize_unit_struct(&'static str) -> ();
        serialize_unit_variant(&'static str, u32, &'static str) -> ();
        serialize_newtype_struct<T>(&'static str, &T) -> ();
        serialize_newtype_variant<T>(&'static str, u32, &'static str, &T) -> ();
        serialize_seq(Option<usize>) -> Never;
        serialize_map(Option<usize>) -> Never;
        serialize_tuple_struct(&'static str, usize) -> Never;
        serialize_tuple_variant(&'static str, u32, &'static str, usize) -> Never;
        serialize_struct(&'static str, usize) -> Never;
        serialize_struct_variant(&'static str, u32, &'static str, usize) -> Never;
    }

    fn collect_str<T: fmt::Display + ?Sized>(self, _: &T) -> Result<(), Error> {
        Err(misshapen())
    }
}

impl<W: Writer> ser::SerializeTuple for &mut Parts<'_, W> {
    type Ok = ();
    type Error = Error;

    fn serialize_element<T: Serialize + ?Sized>(&mut self, part: &T) -> Result<(), Error> {
        part.serialize(&mut **self)
    }

    fn end(self) -> Result<(), Error> {
        Ok(())
    }
}

pub fn serialize<S: ser::Serializer>(
    serializer: S,
    kind: i8,
    data: &[u8],
) -> Result<S::Ok, S::Error> {
    struct Bytes<'a>(&'a [u8]);

    impl Serialize for Bytes<'_> {
        fn serialize<S: ser::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.serialize_bytes(self.0)
        }
    }

    serializer.serialize_newtype_struct(NAME, &(kind, Bytes(data)))
}

impl Serialize for Timestamp {
    fn serialize<S: ser::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize(serializer, Self::TYPE, self.to_data(&mut [0; 16]))
    }
}

impl<'de> Deserialize<'de> for Timestamp {
    fn deserialize<D: de::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_newtype_struct(NAME, TimestampVisitor::Wrapper)
    }
}

/// Visits each level of a timestamp in turn.
#[derive(Clone, Copy, PartialEq)]
enum TimestampVisitor {
    Wrapper,
    Pair,
    Data,
}

impl<'de> Visitor<'de> for TimestampVisitor {
    type Value = Timestamp;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a timestamp")
    }

    fn visit_newtype_struct<D: de::Deserializer<'de>>(
        self,
        deserializer: D,
    ) -> Result<Timestamp, D::Error> {
        deserializer.deserialize_tuple(2, Self::Pair)
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut seq: A) -> Result<Timestamp, A::Error> {
        match self {
            Self::Pair if seq.next_element()? == Some(Timestamp::TYPE) => seq
                .next_element_seed(Self::Data)?
                .ok_or_else(|| de::Error::invalid_length(1, &self)),
            Self::Pair => {
                Err(de::Error::invalid_type(de::Unexpected::Other("another extension"), &self))
            }
            // A format without bytes, such as JSON, gives them as a sequence.
            Self::Data => {
                let (mut data, mut len) = ([0; 13], 0);
                while let Some(byte) = if len < data.len() { seq.next_element()? } else { None } {
                    (data[len], len) = (byte, len + 1);
                }
                self.visit_bytes(&data[..len])
            }
            Self::Wrapper => Err(de::Error::invalid_type(de::Unexpected::Seq, &self)),
        }
    }

    fn visit_bytes<E: de::Error>(self, data: &[u8]) -> Result<Timestamp, E> {
        if self != Self::Data {
            return Err(E::invalid_type(de::Unexpected::Bytes(data), &self));
        }
        Timestamp::from_data(data).map_err(E::custom)
    }
}

impl<'de> DeserializeSeed<'de> for TimestampVisitor {
    type Value = Timestamp;

    fn deserialize<D: de::Deserializer<'de>>(self, deserializer: D) -> Result<Timestamp, D::Error> {
        deserializer.deserialize_bytes(self)
    }
}

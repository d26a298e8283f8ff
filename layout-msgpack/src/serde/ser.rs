//! The serializer.

use layout_core::io::Writer;
use serde::ser::{self, Serialize};

use super::extension;
use crate::writer::{self, length};
use crate::{Error, Integer, marker};

/// `NAMED` is whether structs are maps.
pub struct Serializer<'w, W, const NAMED: bool> {
    pub out: &'w mut W,
    pub human_readable: bool,
}

#[derive(Clone, Copy)]
pub enum Container {
    Array,
    Map,
}

impl Container {
    #[inline]
    fn write_head(self, out: &mut impl Writer, len: usize) -> Result<(), Error> {
        match self {
            Self::Array => writer::array(out, length(len)?),
            Self::Map => writer::map(out, length(len)?),
        }
    }
}

impl<'w, W: Writer, const NAMED: bool> Serializer<'w, W, NAMED> {
    #[inline]
    fn open(self, container: Container, len: usize) -> Result<List<'w, W, NAMED>, Error> {
        container.write_head(self.out, len)?;
        Ok(List { out: self.out, human_readable: self.human_readable, left: len, skipped: None })
    }

    #[inline]
    fn open_any(
        self,
        container: Container,
        len: Option<usize>,
    ) -> Result<AnyList<'w, W, NAMED>, Error> {
        match len {
            Some(len) => self.open(container, len).map(AnyList::Known),
            #[cfg(feature = "alloc")]
            None => Ok(AnyList::Unknown {
                out: self.out,
                human_readable: self.human_readable,
                container,
                len: 0,
                bytes: alloc::vec::Vec::new(),
            }),
            #[cfg(not(feature = "alloc"))]
            None => {
                Err(Error::serde("a sequence or map of unknown length needs the feature `alloc`"))
            }
        }
    }

    #[inline]
    fn variant(self, name: &str) -> Result<Self, Error> {
        writer::map(self.out, 1)?;
        writer::string(self.out, name).map(|()| self)
    }
}

macro_rules! integers {
    ($($method:ident: $ty:ty,)*) => {$(
        #[inline]
        fn $method(self, value: $ty) -> Result<(), Error> {
            writer::integer(self.out, Integer::from(value).0)
        }
    )*};
}

impl<'w, W: Writer, const NAMED: bool> ser::Serializer for Serializer<'w, W, NAMED> {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = AnyList<'w, W, NAMED>;
    type SerializeMap = AnyList<'w, W, NAMED>;
    type SerializeTuple = List<'w, W, NAMED>;
    type SerializeTupleStruct = List<'w, W, NAMED>;
    type SerializeTupleVariant = List<'w, W, NAMED>;
    type SerializeStruct = List<'w, W, NAMED>;
    type SerializeStructVariant = List<'w, W, NAMED>;

    fn is_human_readable(&self) -> bool {
        self.human_readable
    }

    integers! {
        serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64,
        serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64,
    }

    fn serialize_u128(self, value: u128) -> Result<(), Error> {
        writer::binary(self.out, &value.to_be_bytes())
    }

    fn serialize_i128(self, value: i128) -> Result<(), Error> {
        writer::binary(self.out, &value.to_be_bytes())
    }

    #[inline]
    fn serialize_bool(self, value: bool) -> Result<(), Error> {
        writer::boolean(self.out, value)
    }

    #[inline]
    fn serialize_f32(self, value: f32) -> Result<(), Error> {
        writer::marked(self.out, marker::FLOAT32, value.to_be_bytes())
    }

    #[inline]
    fn serialize_f64(self, value: f64) -> Result<(), Error> {
        writer::marked(self.out, marker::FLOAT64, value.to_be_bytes())
    }

    fn serialize_char(self, value: char) -> Result<(), Error> {
        writer::string(self.out, value.encode_utf8(&mut [0; 4]))
    }

    #[inline]
    fn serialize_str(self, value: &str) -> Result<(), Error> {
        writer::string(self.out, value)
    }

    #[inline]
    fn serialize_bytes(self, value: &[u8]) -> Result<(), Error> {
        writer::binary(self.out, value)
    }

    #[inline]
    fn serialize_none(self) -> Result<(), Error> {
        self.serialize_unit()
    }

    #[inline]
    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<(), Error> {
        value.serialize(self)
    }

    #[inline]
    fn serialize_unit(self) -> Result<(), Error> {
        writer::byte(self.out, marker::NIL)
    }

    fn serialize_unit_struct(self, _: &'static str) -> Result<(), Error> {
        writer::array(self.out, 0)
    }

    #[inline]
    fn serialize_unit_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
    ) -> Result<(), Error> {
        writer::string(self.out, variant)
    }

    #[inline]
    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: &'static str,
        value: &T,
    ) -> Result<(), Error> {
        if name == extension::NAME {
            extension::write(self.out, value)
        } else {
            value.serialize(self)
        }
    }

    #[inline]
    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<(), Error> {
        value.serialize(self.variant(variant)?)
    }

    #[inline]
    fn serialize_seq(self, len: Option<usize>) -> Result<Self::SerializeSeq, Error> {
        self.open_any(Container::Array, len)
    }

    #[inline]
    fn serialize_map(self, len: Option<usize>) -> Result<Self::SerializeMap, Error> {
        self.open_any(Container::Map, len)
    }

    #[inline]
    fn serialize_tuple(self, len: usize) -> Result<Self::SerializeTuple, Error> {
        self.open(Container::Array, len)
    }

    #[inline]
    fn serialize_tuple_struct(
        self,
        _: &'static str,
        len: usize,
    ) -> Result<Self::SerializeTuple, Error> {
        self.serialize_tuple(len)
    }

    #[inline]
    fn serialize_tuple_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        len: usize,
    ) -> Result<Self::SerializeTuple, Error> {
        self.variant(variant)?.serialize_tuple(len)
    }

    #[inline]
    fn serialize_struct(self, _: &'static str, len: usize) -> Result<Self::SerializeStruct, Error> {
        self.open(if NAMED { Container::Map } else { Container::Array }, len)
    }

    #[inline]
    fn serialize_struct_variant(
        self,
        name: &'static str,
        _: u32,
        variant: &'static str,
        len: usize,
    ) -> Result<Self::SerializeStruct, Error> {
        self.variant(variant)?.serialize_struct(name, len)
    }

    #[cfg(feature = "alloc")]
    fn collect_str<T: core::fmt::Display + ?Sized>(self, value: &T) -> Result<(), Error> {
        let mut text = alloc::string::String::new();
        core::fmt::write(&mut text, format_args!("{value}"))
            .map_err(|_| Error::serde("a value's `Display` failed"))?;
        writer::string(self.out, &text)
    }

    /// Formats twice, first to learn the length, so that no allocator is needed.
    #[cfg(not(feature = "alloc"))]
    fn collect_str<T: core::fmt::Display + ?Sized>(self, value: &T) -> Result<(), Error> {
        let mut counter = layout_core::io::CountingWriter::new();
        write!(counter, "{value}")?;
        crate::TokenWriter::new(&mut *self.out)
            .write_head(crate::Head::Str(length(counter.position() as usize)?))?;
        let start = self.out.position();
        write!(self.out, "{value}")?;
        if self.out.position() - start == counter.position() {
            Ok(())
        } else {
            Err(Error::serde("a value's `Display` changed while it was written"))
        }
    }
}

/// An array or a map whose head has been written.
pub struct List<'w, W, const NAMED: bool> {
    out: &'w mut W,
    human_readable: bool,
    left: usize,
    /// A field that was left out of a struct written as an array.
    skipped: Option<&'static str>,
}

impl<W: Writer, const NAMED: bool> List<'_, W, NAMED> {
    #[inline]
    fn item<T: Serialize + ?Sized>(&mut self, value: &T, counts: bool) -> Result<(), Error> {
        self.left = self.left.wrapping_sub(counts.into());
        value.serialize(Serializer::<W, NAMED> {
            out: self.out,
            human_readable: self.human_readable,
        })
    }

    #[inline]
    fn field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<(), Error> {
        match self.skipped {
            _ if NAMED => writer::string(self.out, name)?,
            Some(skipped) => {
                return Err(Error::serde(format_args!(
                    "in an array, `{name}` would be read back as the skipped field `{skipped}`"
                )));
            }
            None => {}
        }
        self.item(value, true)
    }

    #[inline]
    fn close(self) -> Result<(), Error> {
        if self.left == 0 {
            Ok(())
        } else {
            Err(Error::serde("a sequence or map does not have the length that it announced"))
        }
    }
}

macro_rules! lists {
    ($($name:ident { $($method:item)* })*) => {$(
        impl<W: Writer, const NAMED: bool> ser::$name for List<'_, W, NAMED> {
            type Ok = ();
            type Error = Error;

            $(#[inline] $method)*

            #[inline]
            fn end(self) -> Result<(), Error> {
                self.close()
            }
        }
    )*};
    (positional $($name:ident::$method:ident)*; named $($named:ident)*) => {
        lists! {
            $($name {
                fn $method<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
                    self.item(value, true)
                }
            })*
            $($named {
                fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<(), Error> {
                    self.field(name, value)
                }

                fn skip_field(&mut self, name: &'static str) -> Result<(), Error> {
                    self.skipped.get_or_insert(name);
                    Ok(())
                }
            })*
        }
    };
}

lists! {
    positional SerializeTuple::serialize_element SerializeTupleStruct::serialize_field SerializeTupleVariant::serialize_field;
    named SerializeStruct SerializeStructVariant
}

/// A sequence or a map. One of unknown length is held back until its end, since its head comes first.
pub enum AnyList<'w, W, const NAMED: bool> {
    Known(List<'w, W, NAMED>),
    #[cfg(feature = "alloc")]
    Unknown {
        out: &'w mut W,
        human_readable: bool,
        container: Container,
        len: usize,
        bytes: alloc::vec::Vec<u8>,
    },
}

impl<W: Writer, const NAMED: bool> AnyList<'_, W, NAMED> {
    #[inline]
    fn item<T: Serialize + ?Sized>(&mut self, value: &T, counts: bool) -> Result<(), Error> {
        match self {
            Self::Known(list) => list.item(value, counts),
            #[cfg(feature = "alloc")]
            Self::Unknown { human_readable, len, bytes, .. } => {
                *len += usize::from(counts);
                value.serialize(Serializer::<_, NAMED> {
                    out: bytes,
                    human_readable: *human_readable,
                })
            }
        }
    }

    #[inline]
    fn close(self) -> Result<(), Error> {
        match self {
            Self::Known(list) => list.close(),
            #[cfg(feature = "alloc")]
            Self::Unknown { out, container, len, bytes, .. } => {
                container.write_head(out, len).and_then(|()| Ok(out.write_all(&bytes)?))
            }
        }
    }
}

impl<W: Writer, const NAMED: bool> ser::SerializeSeq for AnyList<'_, W, NAMED> {
    type Ok = ();
    type Error = Error;

    #[inline]
    fn serialize_element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        self.item(value, true)
    }

    #[inline]
    fn end(self) -> Result<(), Error> {
        self.close()
    }
}

impl<W: Writer, const NAMED: bool> ser::SerializeMap for AnyList<'_, W, NAMED> {
    type Ok = ();
    type Error = Error;

    #[inline]
    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Error> {
        self.item(key, true)
    }

    #[inline]
    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        self.item(value, false)
    }

    #[inline]
    fn end(self) -> Result<(), Error> {
        self.close()
    }
}

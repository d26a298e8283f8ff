//! What the deserializer does for each kind of value that a type asks for.

use core::str::from_utf8;

use layout_core::io::Reader;
use serde::de::value::SeqDeserializer;
use serde::de::{self, Error as _, Unexpected, Visitor};

use super::access::{Fields, List, Variant};
use super::extension::{self, Extension};
use super::input::{Data, Input};
use super::state::Deserializer;
use crate::reader::quick_integer;
use crate::token::Sign;
use crate::{Error, ErrorKind, Head, Integer, TokenReader, marker};

impl<'de, I: Input<'de>> Deserializer<I> {
    // This recurses. To fit the depth limit in a debug build, the steps round the cycle are inlined
    // into few frames, and all that needs much stack is left to other functions.
    #[inline(always)]
    fn visit<V: Visitor<'de>>(
        &mut self,
        head: Head,
        fields: Fields,
        visitor: V,
    ) -> Result<V::Value, Error> {
        match head {
            Head::Array(len) => self.nested::<V>(
                len,
                fields,
                #[inline(always)]
                |list| visitor.visit_seq(list),
            ),
            Head::Map(len) => self.nested::<V>(
                len,
                fields,
                #[inline(always)]
                |list| visitor.visit_map(list),
            ),
            leaf => self.visit_leaf(leaf, visitor),
        }
    }

    /// Runs `visit` on the `len` items or entries that follow. Each form has its own call, or a large
    /// value would be copied once more, to where their results meet.
    #[inline(always)]
    fn nested<V: Visitor<'de>>(
        &mut self,
        len: u32,
        fields: Fields,
        visit: impl FnOnce(&mut List<'_, I>) -> Result<V::Value, Error>,
    ) -> Result<V::Value, Error> {
        let mut list = List::new(self, len, fields);
        list.open::<V>()?;
        let result = visit(&mut list);
        list.close();
        if list.left > 0 && result.is_ok() { Err(list.too_long()) } else { result }
    }

    /// For a type that asked for a sequence, which also reads the bytes of a binary.
    #[inline(always)]
    fn visit_list<V: Visitor<'de>>(
        &mut self,
        head: Head,
        fields: Fields,
        visitor: V,
    ) -> Result<V::Value, Error> {
        match head {
            Head::Bin(len) => self.visit_bytes_as_items(len, visitor),
            head => self.visit(head, fields, visitor),
        }
    }

    #[inline(never)]
    fn visit_bytes_as_items<V: Visitor<'de>>(
        &mut self,
        len: u32,
        visitor: V,
    ) -> Result<V::Value, Error> {
        let data = self.input.data(len)?;
        de::Deserializer::deserialize_any(
            SeqDeserializer::new(data.bytes().iter().copied()),
            visitor,
        )
    }

    #[inline]
    fn visit_leaf<V: Visitor<'de>>(&mut self, head: Head, visitor: V) -> Result<V::Value, Error> {
        match head {
            Head::Nil | Head::Array(_) | Head::Map(_) => visitor.visit_unit(),
            Head::Bool(value) => visitor.visit_bool(value),
            Head::Int(value) => visit_integer(value, visitor),
            Head::F32(value) => visitor.visit_f32(value),
            Head::F64(value) => visitor.visit_f64(value),
            Head::Str(len) => self.visit_str(len, visitor),
            Head::Bin(len) => self.input.data(len)?.visit(visitor),
            Head::Ext(kind, len) => {
                visitor.visit_newtype_struct(Extension::new(kind, self.input.data(len)?))
            }
        }
    }

    #[inline]
    fn visit_str<V: Visitor<'de>>(&mut self, len: u32, visitor: V) -> Result<V::Value, Error> {
        let data = self.input.data(len)?;
        match data {
            Data::Borrowed(bytes) => match from_utf8(bytes) {
                Ok(text) => visitor.visit_borrowed_str(text),
                Err(_) => visit_broken_str(data, visitor),
            },
            Data::Transient(bytes) => match from_utf8(bytes) {
                Ok(text) => visitor.visit_str(text),
                Err(_) => visit_broken_str(data, visitor),
            },
        }
    }

    #[inline(never)]
    fn unexpected<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value, Error> {
        de::Deserializer::deserialize_any(self, visitor)
    }

    /// A 128-bit integer is a binary of 16 bytes.
    fn wide<V: Visitor<'de>>(
        &mut self,
        visitor: V,
        visit: fn(V, [u8; 16]) -> Result<V::Value, Error>,
    ) -> Result<V::Value, Error> {
        match self.head()? {
            Head::Bin(16) => {
                let mut bytes = [0; 16];
                self.input.reader().read_exact(&mut bytes)?;
                visit(visitor, bytes)
            }
            head => self.visit(head, &[], visitor),
        }
    }
}

#[inline]
fn visit_integer<'de, V: Visitor<'de>>(integer: Integer, visitor: V) -> Result<V::Value, Error> {
    match integer.0 {
        Sign::NotNegative(number) => visitor.visit_u64(number),
        Sign::Negative(number) => visitor.visit_i64(number),
    }
}

/// Methods that try the form which their type nearly always has, and otherwise take any.
macro_rules! expecting {
    (|$this:ident, $visitor:ident| $($($method:ident)*: $quick:expr, |$found:pat_param| $visit:expr;)*) => {$($(
        #[inline]
        fn $method<V: Visitor<'de>>(self, $visitor: V) -> Result<V::Value, Error> {
            let $this = self;
            match $quick {
                Some($found) => $visit,
                None => $this.unexpected($visitor),
            }
        }
    )*)*};
}

/// Offers a string that is not UTF-8 as bytes, which is what writers meant before the format had binaries.
#[cold]
fn visit_broken_str<'de, V: Visitor<'de>>(
    data: Data<'de, '_>,
    visitor: V,
) -> Result<V::Value, Error> {
    let refusal = || Error::new(ErrorKind::InvalidUtf8);
    // A `Value` would take the bytes, and then be written back as a binary.
    #[cfg(feature = "alloc")]
    if core::any::type_name::<V::Value>() == core::any::type_name::<crate::Value>() {
        return Err(refusal());
    }
    data.visit(visitor).map_err(|_| refusal())
}

impl<'de, I: Input<'de>> de::Deserializer<'de> for &mut Deserializer<I> {
    type Error = Error;

    fn is_human_readable(&self) -> bool {
        self.human_readable
    }

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let head = self.head()?;
        self.visit(head, &[], visitor)
    }

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        fields: Fields,
        visitor: V,
    ) -> Result<V::Value, Error> {
        // The short arrays follow the short maps.
        let head = match self.short(marker::FIXMAP, if self.limits.items < 15 { 0 } else { 32 }) {
            Some(len @ ..16) => Head::Map(len),
            Some(which) => Head::Array(which - 16),
            None => self.head()?,
        };
        self.visit_list(head, fields, visitor)
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.eat(marker::NIL)? {
            visitor.visit_none()
        } else {
            visitor.visit_some(self.unwrapped()?)
        }
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        if self.eat(marker::FIXARRAY)? {
            visitor.visit_unit()
        } else {
            self.deserialize_any(visitor)
        }
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        if name == extension::NAME {
            self.deserialize_any(visitor)
        } else {
            visitor.visit_newtype_struct(self.unwrapped()?)
        }
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let short = self.short(marker::FIXARRAY, self.limits.items.min(15) + 1);
        let head = short.map_or_else(|| self.head(), |len| Ok(Head::Array(len)))?;
        self.visit_list(head, &[], visitor)
    }

    #[inline]
    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_seq(visitor)
    }

    #[inline]
    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.deserialize_seq(visitor)
    }

    /// A variant is its name or its index, alone or as the one key of a map.
    #[inline]
    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: Fields,
        visitor: V,
    ) -> Result<V::Value, Error> {
        if !matches!(
            self.marker()?,
            marker::FIXMAP..marker::FIXARRAY | marker::MAP16 | marker::MAP32
        ) {
            return visitor.visit_enum(Variant { deserializer: self, has_payload: false });
        }
        match self.head()? {
            Head::Map(1) => self.nested::<V>(0, &[], |list| {
                visitor.visit_enum(Variant { deserializer: list.deserializer, has_payload: true })
            }),
            _ => Err(Error::invalid_type(
                Unexpected::Other("a map that has not exactly one entry"),
                &visitor,
            )),
        }
    }

    fn deserialize_i128<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.wide(visitor, |visitor, bytes| visitor.visit_i128(i128::from_be_bytes(bytes)))
    }

    fn deserialize_u128<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.wide(visitor, |visitor, bytes| visitor.visit_u128(u128::from_be_bytes(bytes)))
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        TokenReader::new(self.input.reader()).with_limits(self.limits).skip_value()?;
        visitor.visit_unit()
    }

    expecting! { |this, visitor|
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64:
            quick_integer(this.input.reader()), |integer| visit_integer(integer, visitor);
        deserialize_bool: this.short(marker::FALSE, 2), |which| visitor.visit_bool(which == 1);
        deserialize_f32: this.marked(marker::FLOAT32), |bytes| visitor.visit_f32(f32::from_be_bytes(bytes));
        deserialize_f64: this.marked(marker::FLOAT64), |bytes| visitor.visit_f64(f64::from_be_bytes(bytes));
        deserialize_str deserialize_string deserialize_identifier:
            this.short(marker::FIXSTR, this.limits.bytes.min(31) + 1), |len| this.visit_str(len, visitor);
    }

    serde::forward_to_deserialize_any! {
        char bytes byte_buf unit map
    }
}

//! The deserializer.

use layout_runtime::io::Reader;
use serde::de::value::SeqDeserializer;
use serde::de::{self, Deserialize, DeserializeSeed, Error as _, Unexpected, Visitor};

use super::access::{List, Variant};
use super::extension::{self, Extension};
use super::input::{Data, Input};
use crate::reader::{quick_integer, read_head, text};
use crate::token::Sign;
use crate::{Error, ErrorKind, Head, Integer, Limits, TokenReader, marker};

pub struct Deserializer<I> {
    pub input: I,
    pub limits: Limits,
    depth: u32,
    /// The lengths that the open arrays and maps have given as hints. Each element takes a byte at
    /// least, so together they stay within what has arrived.
    promised: usize,
    /// A position, and how many options and newtypes have begun there.
    wrappers: (u64, u32),
}

impl<'de, I: Input<'de>> Deserializer<I> {
    pub fn new(input: I, limits: Limits) -> Self {
        Self { input, limits, depth: 0, promised: 0, wrappers: (0, 0) }
    }

    pub fn message<T: Deserialize<'de>>(&mut self) -> Result<T, Error> {
        self.seed(core::marker::PhantomData)
    }

    /// Every value is read through here, which gives its errors their offset.
    #[inline(always)]
    pub fn seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<T::Value, Error> {
        let offset = self.position();
        seed.deserialize(self).map_err(|error| error.at(offset))
    }

    #[inline]
    fn position(&mut self) -> u64 {
        self.input.reader().position()
    }

    #[inline]
    fn head(&mut self) -> Result<Head, Error> {
        read_head(self.input.reader(), &self.limits)
    }

    #[inline]
    fn marker(&mut self) -> Result<u8, Error> {
        Ok(self.input.reader().peek(1)?[0])
    }

    /// Options and newtypes take no bytes, so a type that recurses through them alone would never end.
    #[inline]
    fn unwrapped(&mut self) -> Result<&mut Self, Error> {
        const LIMIT: u32 = 64;

        let position = self.position();
        self.wrappers =
            (position, if self.wrappers.0 == position { self.wrappers.1 + 1 } else { 1 });
        if self.wrappers.1 > LIMIT {
            Err(Error::new(ErrorKind::TooDeep { limit: LIMIT }))
        } else {
            Ok(self)
        }
    }

    /// Consumes the next byte if it is `marker`.
    #[inline]
    fn eat(&mut self, marker: u8) -> Result<bool, Error> {
        let found = self.marker()? == marker;
        self.input.reader().toss(found.into())?;
        Ok(found)
    }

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
            Head::Array(len) => self.nested(
                len,
                fields,
                #[inline(always)]
                |list| visitor.visit_seq(list),
            ),
            Head::Map(len) => self.nested(
                len,
                fields,
                #[inline(always)]
                |list| visitor.visit_map(list),
            ),
            leaf => self.visit_leaf(leaf, visitor),
        }
    }

    #[inline(always)]
    fn nested<T>(
        &mut self,
        len: u32,
        fields: Fields,
        visit: impl FnOnce(List<'_, I>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let (outer, mut left) = (self.promised, len);
        let credible = self.open(len)?;
        let result = visit(List { deserializer: self, left: &mut left, credible, fields });
        (self.depth, self.promised) = (self.depth - 1, outer);
        if left > 0 && result.is_ok() { Err(too_long(len, left)) } else { result }
    }

    /// Goes one level deeper, and returns whether `len` can be given as a hint.
    #[inline]
    fn open(&mut self, len: u32) -> Result<bool, Error> {
        self.limits.allow_level(self.depth)?;
        let credible =
            len as usize <= self.input.reader().fill(0)?.len().saturating_sub(self.promised);
        self.depth += 1;
        self.promised += if credible { len as usize } else { 0 };
        Ok(credible)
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
            Head::Bin(len) => match self.input.data(len)? {
                Data::Borrowed(data) => visitor.visit_borrowed_bytes(data),
                Data::Transient(data) => visitor.visit_bytes(data),
            },
            Head::Ext(kind, len) => {
                visitor.visit_newtype_struct(Extension::new(kind, self.input.data(len)?))
            }
        }
    }

    #[inline]
    fn visit_str<V: Visitor<'de>>(&mut self, len: u32, visitor: V) -> Result<V::Value, Error> {
        match self.input.data(len)? {
            Data::Borrowed(data) => visitor.visit_borrowed_str(text(data)?),
            Data::Transient(data) => visitor.visit_str(text(data)?),
        }
    }

    /// Consumes the next byte if it is one of the `count` markers from `first` on, and returns which.
    /// These are the short forms, which spare the usual case the work of `head`.
    #[inline]
    fn short(&mut self, first: u8, count: u32) -> Option<u32> {
        let reader = self.input.reader();
        let which = u32::from(reader.fill(0).ok()?.first()?.wrapping_sub(first));
        (which < count && reader.toss(1).is_ok()).then_some(which)
    }

    #[inline(never)]
    fn unexpected<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value, Error> {
        de::Deserializer::deserialize_any(self, visitor)
    }

    /// Consumes a `marker` and the `N` bytes after it, if they are next in the window.
    #[inline]
    fn marked<const N: usize>(&mut self, marker: u8) -> Option<[u8; N]> {
        let reader = self.input.reader();
        let field = *reader.fill(0).ok()?.strip_prefix(&[marker])?.first_chunk()?;
        reader.toss(1 + N).ok().map(|()| field)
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

#[cold]
fn too_long(len: u32, left: u32) -> Error {
    Error::custom(format_args!("invalid length {len}, expected {}", len - left))
}

/// The names of a struct's fields, from the one expected next on.
pub type Fields = &'static [&'static str];

impl<'de, I: Input<'de>> de::Deserializer<'de> for &mut Deserializer<I> {
    type Error = Error;

    fn is_human_readable(&self) -> bool {
        false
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
        self.visit(head, fields, visitor)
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

    /// A `Vec<u8>` or a byte array also reads a binary.
    #[inline]
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let short = self.short(marker::FIXARRAY, self.limits.items.min(15) + 1);
        match short.map_or_else(|| self.head(), |len| Ok(Head::Array(len)))? {
            Head::Bin(len) => SeqDeserializer::new(self.input.data(len)?.bytes().iter().copied())
                .deserialize_any(visitor),
            head => self.visit(head, &[], visitor),
        }
    }

    #[inline]
    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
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
            Head::Map(1) => self.nested(0, &[], |list| {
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
        char bytes byte_buf unit tuple_struct map
    }
}

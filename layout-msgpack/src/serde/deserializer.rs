//! The deserializer that users hold. It keeps nothing between messages but its place in the input.

use layout_core::io::{Reader, SliceReader};
use serde::de::{self, DeserializeSeed, Visitor};

use super::access::Fields;
use super::input::Stream;
use super::{Config, refuse_trailing_bytes, state};
use crate::Error;

/// A [`serde::Deserializer`], for a [`DeserializeSeed`] or an adapter such as `serde_path_to_error`.
///
/// Each use of `&mut deserializer` reads one message, under the limits of its [`Config`].
///
/// ```
/// use layout_msgpack::Deserializer;
/// use serde::Deserialize;
///
/// let mut deserializer = Deserializer::from_slice(b"\x07\xA2hi");
/// assert_eq!(u8::deserialize(&mut deserializer)?, 7);
/// assert_eq!(<&str>::deserialize(&mut deserializer)?, "hi");
/// deserializer.end()?;
/// # Ok::<(), layout_msgpack::Error>(())
/// ```
#[derive(Debug)]
pub struct Deserializer<R> {
    reader: R,
    config: Config,
}

impl<R> Deserializer<R> {
    /// Replaces the default settings.
    #[must_use]
    pub fn with_config(self, config: Config) -> Self {
        Self { config, ..self }
    }
}

impl<'de> Deserializer<SliceReader<'de>> {
    /// Reads from `bytes`, which values may borrow. Call [`end`](Self::end) after the last message.
    pub fn from_slice(bytes: &'de [u8]) -> Self {
        Self { reader: SliceReader::new(bytes), config: Config::new() }
    }

    /// Refuses any bytes that are left, as [`from_slice`](crate::from_slice) does.
    pub fn end(&self) -> Result<(), Error> {
        refuse_trailing_bytes(&self.reader)
    }

    fn message<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
        unseen: usize,
    ) -> Result<T::Value, Error> {
        let mut state = state::Deserializer::new(self.reader.clone(), &self.config);
        let result = state.assume_size(unseen).seed(seed);
        self.reader = state.input;
        result
    }
}

impl<'r, R: Reader> Deserializer<&'r mut R> {
    /// Reads from a stream, as [`from_reader`](crate::from_reader) does, and nothing past a message.
    pub fn from_reader(reader: &'r mut R) -> Self {
        Self { reader, config: Config::new() }
    }

    fn message<'de, T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
        unseen: usize,
    ) -> Result<T::Value, Error> {
        let mut state = state::Deserializer::new(Stream::new(self.reader), &self.config);
        state.assume_size(unseen).seed(seed)
    }
}

/// An enum that is untagged or has a `tag` asks for any value, with a visitor that builds serde's
/// buffer. So the size of an outermost one is not seen, and is taken to be this.
const UNSEEN_ENUM: usize = 1024;

/// Each method reads a message, with a seed that makes the same call on the inner deserializer.
macro_rules! methods {
    ($($method:ident($($arg:ident: $ty:ty),*) unseen $unseen:expr;)*) => {$(
        fn $method<V: Visitor<'de>>(self, $($arg: $ty,)* visitor: V) -> Result<V::Value, Error> {
            struct Call<V> {
                $($arg: $ty,)*
                visitor: V,
            }

            impl<'de, V: Visitor<'de>> DeserializeSeed<'de> for Call<V> {
                type Value = V::Value;

                #[inline(always)]
                fn deserialize<D: de::Deserializer<'de>>(self, inner: D) -> Result<V::Value, D::Error> {
                    inner.$method($(self.$arg,)* self.visitor)
                }
            }

            self.message(Call { $($arg,)* visitor }, $unseen)
        }
    )*};
    ($($method:ident($($arg:ident: $ty:ty),*))*) => {
        methods! { $($method($($arg: $ty),*) unseen 0;)* }
    };
}

macro_rules! deserializer {
    () => {
        type Error = Error;

        fn is_human_readable(&self) -> bool {
            self.config.human_readable
        }

        methods! { deserialize_any() unseen UNSEEN_ENUM; }

        methods! {
            deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
            deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
            deserialize_bool() deserialize_f32() deserialize_f64() deserialize_char()
            deserialize_str() deserialize_string() deserialize_bytes() deserialize_byte_buf()
            deserialize_option() deserialize_unit() deserialize_seq() deserialize_map()
            deserialize_identifier() deserialize_ignored_any()
            deserialize_unit_struct(name: &'static str)
            deserialize_newtype_struct(name: &'static str)
            deserialize_tuple(len: usize)
            deserialize_tuple_struct(name: &'static str, len: usize)
            deserialize_struct(name: &'static str, fields: Fields)
            deserialize_enum(name: &'static str, variants: Fields)
        }
    };
}

impl<'de> de::Deserializer<'de> for &mut Deserializer<SliceReader<'de>> {
    deserializer!();
}

impl<'de, R: Reader> de::Deserializer<'de> for &mut Deserializer<&mut R> {
    deserializer!();
}

//! serde, with the conventions of rmp-serde, so that each reads what the other writes.

mod access;
mod de;
mod deserializer;
mod extension;
mod input;
mod key;
mod ser;
mod state;
#[cfg(feature = "alloc")]
mod value;

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use layout_core::io::{Reader, SliceReader, Writer};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::{Error, ErrorKind, Limits};

pub use deserializer::Deserializer;

/// How structs are written. Both forms are always read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum StructForm {
    /// As maps from field names, which survive a change of fields.
    #[default]
    Map,
    /// As arrays, which are smaller.
    Array,
}

/// The serde functions, with settings other than the defaults.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Config {
    limits: Limits,
    structs: StructForm,
    human_readable: bool,
}

impl Config {
    /// The default limits, structs as maps, and the compact form of types that have two.
    pub const fn new() -> Self {
        Self { limits: Limits::new(), structs: StructForm::Map, human_readable: false }
    }

    /// Sets the limits on reading.
    #[must_use]
    pub const fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Sets how structs are written.
    #[must_use]
    pub const fn with_structs(self, structs: StructForm) -> Self {
        Self { structs, ..self }
    }

    /// Sets whether types that have two forms, such as `IpAddr`, write and read their text.
    ///
    /// Under `flatten`, `untagged` and `tag`, serde reads only the text, so such types need this
    /// there. The writer and the reader must agree on it.
    #[must_use]
    pub const fn with_human_readable(self, human_readable: bool) -> Self {
        Self { human_readable, ..self }
    }

    /// As [`from_slice`].
    pub fn from_slice<'de, T: Deserialize<'de>>(&self, bytes: &'de [u8]) -> Result<T, Error> {
        let mut deserializer = state::Deserializer::new(SliceReader::new(bytes), self);
        let value = deserializer.message()?;
        refuse_trailing_bytes(&deserializer.input)?;
        Ok(value)
    }

    /// As [`from_reader`].
    pub fn from_reader<T: DeserializeOwned>(&self, reader: &mut impl Reader) -> Result<T, Error> {
        state::Deserializer::new(input::Stream::new(reader), self).message()
    }

    /// As [`to_writer`].
    pub fn to_writer<T: Serialize + ?Sized>(
        &self,
        writer: &mut impl Writer,
        value: &T,
    ) -> Result<(), Error> {
        let (out, human_readable) = (&mut *writer, self.human_readable);
        match self.structs {
            StructForm::Map => value.serialize(ser::Serializer::<_, true> { out, human_readable }),
            StructForm::Array => {
                value.serialize(ser::Serializer::<_, false> { out, human_readable })
            }
        }
        .map_err(|error| error.at(writer.position()))
    }

    /// As [`to_vec`].
    #[cfg(feature = "alloc")]
    pub fn to_vec<T: Serialize + ?Sized>(&self, value: &T) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::with_capacity(128);
        self.to_writer(&mut bytes, value).map(|()| bytes)
    }
}

#[inline]
fn refuse_trailing_bytes(reader: &SliceReader<'_>) -> Result<(), Error> {
    match reader.remaining().len() {
        0 => Ok(()),
        count => Err(Error::new(ErrorKind::TrailingBytes { count }).at(reader.position())),
    }
}

/// Reads one message that fills `bytes`, and may borrow from them.
pub fn from_slice<'de, T: Deserialize<'de>>(bytes: &'de [u8]) -> Result<T, Error> {
    Config::new().from_slice(bytes)
}

/// Reads one message, and leaves the reader just after it. Without `alloc`, each string and binary
/// must fit the reader's buffer.
pub fn from_reader<T: DeserializeOwned>(reader: &mut impl Reader) -> Result<T, Error> {
    Config::new().from_reader(reader)
}

/// Writes one message, and does not flush. Without `alloc`, a sequence or map must know its length.
pub fn to_writer<T: Serialize + ?Sized>(writer: &mut impl Writer, value: &T) -> Result<(), Error> {
    Config::new().to_writer(writer, value)
}

/// Writes one message to a new vector.
#[cfg(feature = "alloc")]
pub fn to_vec<T: Serialize + ?Sized>(value: &T) -> Result<Vec<u8>, Error> {
    Config::new().to_vec(value)
}

impl serde::ser::Error for Error {
    fn custom<T: core::fmt::Display>(message: T) -> Self {
        Self::serde(message)
    }
}

impl serde::de::Error for Error {
    fn custom<T: core::fmt::Display>(message: T) -> Self {
        Self::serde(message)
    }
}

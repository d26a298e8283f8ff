//! MessagePack on the buffered streams of `layout-runtime`.
//!
//! | layer | needs | start at |
//! |---|---|---|
//! | tokens | nothing | [`TokenReader`], [`TokenWriter`] |
//! | a tree of any shape | feature `alloc` | `Value` |
//! | your own types | feature `serde` | `from_slice`, `to_vec`, `from_reader`, `to_writer`, `Config`, `Deserializer` |
//!
//! With the feature `defmt`, [`Error`] and [`ErrorKind`] are `defmt::Format`.
//!
//! ```
//! use layout_msgpack::{Token, TokenReader, TokenWriter};
//! use layout_runtime::io::{SliceReader, SliceWriter};
//!
//! let mut buffer = [0; 16];
//! let mut writer = TokenWriter::new(SliceWriter::new(&mut buffer));
//! for token in [Token::Map(1), Token::Str("id"), Token::Int(300.into())] {
//!     writer.write(token)?;
//! }
//! assert_eq!(writer.get_mut().written(), b"\x81\xA2id\xCD\x01\x2C");
//!
//! let mut reader = TokenReader::new(SliceReader::new(&buffer));
//! assert_eq!(reader.read()?, Token::Map(1));
//! # Ok::<(), layout_msgpack::Error>(())
//! ```

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod error;
mod limits;
mod marker;
#[cfg(any(feature = "alloc", feature = "serde"))]
mod nesting;
mod reader;
#[cfg(feature = "serde")]
mod serde;
mod timestamp;
mod token;
#[cfg(feature = "alloc")]
mod tree;
#[cfg(feature = "alloc")]
mod value;
mod writer;

#[cfg(all(feature = "serde", feature = "alloc"))]
pub use self::serde::to_vec;
#[cfg(feature = "serde")]
pub use self::serde::{Config, Deserializer, StructForm, from_reader, from_slice, to_writer};
pub use error::{Error, ErrorKind};
pub use limits::Limits;
pub use reader::TokenReader;
pub use timestamp::Timestamp;
pub use token::{Head, Integer, Token};
#[cfg(feature = "alloc")]
pub use value::Value;
pub use writer::TokenWriter;

//! Buffered streams, with no allocator and no `Seek` required.
//!
//! The buffer is part of the interface. A read or write that fits it is a bounds check and a copy,
//! and only a refill or a drain reaches the back end.
//!
//! | you have | reader | writer |
//! |---|---|---|
//! | bytes in memory | [`SliceReader`] | [`SliceWriter`], `Vec<u8>` |
//! | a `std::io` stream | `StreamReader::from_std` | `StreamWriter::from_std` |
//! | a device of your own | a [`Source`] in a [`StreamReader`] | a [`Sink`] in a [`StreamWriter`] |
//! | any of these, without generics | [`DynReader`] | [`DynWriter`] |
//!
//! ```
//! use layout_runtime::io::{Endian, Reader, SliceReader};
//!
//! let mut reader = SliceReader::new(b"\x00\x05hello\r\n");
//! assert_eq!(reader.take_number::<u16>(Endian::Big)?, 5);
//! assert_eq!(reader.take_line()?, Some(&b"hello"[..]));
//! assert_eq!(reader.take_line()?, None);
//! # Ok::<(), layout_runtime::io::Error>(())
//! ```

mod adapters;
mod backend;
mod buffer;
mod counting_writer;
mod dyn_reader;
mod dyn_writer;
mod error;
mod leb128;
mod limited;
mod number;
pub(crate) mod private;
mod reader;
mod slice_reader;
mod slice_writer;
mod stream_reader;
mod stream_writer;
mod text;
#[cfg(feature = "alloc")]
mod vec_writer;
mod writer;

#[cfg(feature = "embedded-io")]
pub use adapters::{AsEmbedded, embedded::Embedded};
#[cfg(feature = "std")]
pub use adapters::{AsStd, std_io::Std};
pub use backend::{Seek, SeekFrom, Sink, Source};
pub use buffer::Buffer;
pub use counting_writer::CountingWriter;
pub use dyn_reader::DynReader;
pub use dyn_writer::DynWriter;
pub use error::{Error, ErrorKind};
pub use leb128::Leb128;
pub use limited::Limited;
pub use number::{Endian, Number};
pub use reader::Reader;
pub use slice_reader::SliceReader;
pub use slice_writer::SliceWriter;
pub use stream_reader::StreamReader;
pub use stream_writer::StreamWriter;
pub use text::{LineEnding, TextEncoding, TextError, TextErrorKind, TextReader};
pub use writer::Writer;

#[cfg(feature = "packed")]
pub(crate) use private::unwind::finally;

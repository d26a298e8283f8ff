//! Records as the frames of an async stream.
//!
//! A decode cannot wait, so it is tried on the bytes that have arrived. If they are too few, its
//! error says how many more are certain to be needed, and it is not tried again before those come.

#[cfg(feature = "tokio")]
mod appender;
#[cfg(feature = "tokio")]
mod codec;
#[cfg(feature = "embedded-io-async")]
mod device_error;
#[cfg(feature = "embedded-io-async")]
mod device_reader;
#[cfg(feature = "embedded-io-async")]
mod device_writer;
mod framing;
#[cfg(feature = "embedded-io-async")]
mod tape;

#[cfg(feature = "tokio")]
pub use codec::{Codec, Resyncing};
#[cfg(feature = "embedded-io-async")]
pub use {device_error::FrameError, device_reader::FrameReader, device_writer::FrameWriter};

//! What generated records call.
//!
//! A record is a table of [`Step`]s, and a closure that goes through them with a [`Reading`] or a
//! [`Writing`]. That remembers which step is under way, so errors are given their place only once.

mod args;
#[cfg(feature = "alloc")]
mod boxes;
mod events;
mod input;
mod items;
mod keep;
mod list_reading;
mod list_writing;
mod lookalikes;
#[cfg(feature = "wire")]
mod options;
mod output;
mod parts;
mod read_back;
mod reading;
mod relay;
mod section;
mod tap;
mod writing;

pub use layout_describe::record::*;

pub use super::{Decode, DecodeWith, Decoder, Encode, EncodeWith, Error, NO_ORDER};
pub use args::*;
#[cfg(feature = "alloc")]
pub(super) use boxes::OnHeap;
#[cfg(feature = "explain")]
pub(crate) use events::Event;
pub(crate) use events::report;
pub(crate) use input::{Input, stream_input, whole_input};
pub use items::*;
pub use keep::*;
pub use list_reading::*;
pub use list_writing::*;
#[cfg(feature = "wire")]
pub use options::*;
pub(crate) use output::Output;
#[cfg(feature = "tokio")]
pub(crate) use output::memory_output;
pub use parts::*;
pub use read_back::*;
pub use reading::*;
pub use relay::Relay;
pub use section::Section;
pub use tap::Tap;
pub use writing::*;

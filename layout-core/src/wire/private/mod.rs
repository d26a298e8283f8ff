//! What generated records call.
//!
//! A record is a table of [`Step`]s, and a closure that goes through them with a [`Reading`] or a
//! [`Writing`]. That remembers which step is under way, so errors are given their place only once.

mod args;
mod arithmetic;
#[cfg(feature = "alloc")]
mod boxes;
mod events;
mod expressions;
mod input;
mod integers;
mod items;
mod keep;
mod lengths;
mod list_reading;
mod list_writing;
mod lookalikes;
mod members;
mod offsets;
mod output;
mod parts;
mod probe;
mod read_back;
mod reading;
mod relay;
mod section;
mod sums;
mod tags;
mod tap;
mod warnings;
mod with;
mod writing;

pub use layout_describe::record::*;

pub use super::{Decode, DecodeWith, Decoder, Encode, EncodeWith, Error, NO_ORDER};
pub use args::*;
pub use arithmetic::*;
#[cfg(feature = "alloc")]
pub(super) use boxes::OnHeap;
#[cfg(feature = "explain")]
pub(crate) use events::Event;
pub(crate) use events::report;
pub use expressions::*;
pub(crate) use input::{Input, stream_input, whole_input};
pub use integers::*;
pub use items::*;
pub use keep::*;
pub use lengths::*;
pub use list_reading::*;
pub use list_writing::*;
pub use members::*;
pub use offsets::*;
pub(crate) use output::Output;
#[cfg(feature = "tokio")]
pub(crate) use output::memory_output;
pub use parts::*;
pub use probe::*;
pub use read_back::*;
pub use reading::*;
pub use relay::Relay;
pub use section::Section;
pub use sums::*;
pub use tags::*;
pub use tap::Tap;
pub use warnings::*;
pub use with::*;
pub use writing::*;

//! What a packed type is: where its fields lie, the rules that this must keep, and how it is shown.

pub mod conditions;
pub mod declare;
mod diagram;
mod error;
mod layout;
mod masks;
mod pattern;
mod pieces;
pub mod rules;
pub mod show;

pub use error::{Error, ErrorKind, Outcome, Site, Step};
pub use layout::{Field, Kind, Layout, Payloads, Preset, Role, Shape, Start, Variants};
pub use pattern::{BitOrder, Pattern, PatternMut, ones};
pub use pieces::{Piece, Run};

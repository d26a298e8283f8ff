//! What a packed type is: where its fields lie, the rules that this must keep, and how it is shown.

#![cfg_attr(
    not(feature = "packed"),
    expect(dead_code, reason = "shader layouts name the tables, which nothing then makes")
)]

pub mod conditions;
#[cfg(feature = "packed")]
pub mod declare;
#[cfg(feature = "packed")]
mod diagram;
#[cfg(feature = "packed")]
mod error;
mod layout;
#[cfg(feature = "packed")]
mod masks;
mod pattern;
mod pieces;
#[cfg(feature = "packed")]
pub mod rules;
#[cfg(feature = "packed")]
pub mod show;
#[cfg(feature = "packed")]
mod trail;

#[cfg(feature = "packed")]
pub use error::{Error, ErrorKind, Outcome, Site};
pub use layout::{Field, Kind, Layout, Payloads, Preset, Role, Shape, Start, Variants};
pub use pattern::{BitOrder, Pattern, PatternMut, ones};
pub use pieces::{Piece, Run};
#[cfg(feature = "packed")]
pub use trail::{Step, Trail};

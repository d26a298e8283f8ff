//! Writes the code of a packed type.
//!
//! It all stands in one anonymous constant, where `__packed` is the runtime's private module.

mod accessors;
mod convert;
mod covers;
pub mod enums;
pub mod fallback;
mod field;
mod flags;
mod payloads;
mod rules;
pub mod structs;
mod table;
mod traits;
mod types;

//! Exact data layout by derive.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod io;
pub mod lanes;
pub mod packed;
pub mod shader;
pub mod wire;

#[doc(hidden)]
mod gate;
#[doc(hidden)]
mod items;
mod message;

pub use layout_derive::{Decode, Encode, Packed, ScalarBlock, Std140, Std430, lanes};
pub use shader::{ScalarBlock, Std140, Std430};
#[cfg(feature = "alloc")]
pub use wire::to_vec;
pub use wire::{encoded_len, from_slice};

pub mod prelude;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

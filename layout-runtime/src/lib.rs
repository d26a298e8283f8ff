//! Exact data layout by derive.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod io;
pub mod wire;

mod message;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

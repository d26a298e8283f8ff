//! What a layout is, as constant data, and all that is made from that alone: placement rules,
//! diagrams, tables, shader source and shader checks. Nothing here moves a user's bytes.
//!
//! Use it through `layout-runtime`, which re-exports the public part. The rest changes with that crate.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod endian;
#[cfg(feature = "explain")]
pub mod explain;
#[cfg(feature = "lanes")]
pub mod lanes;
pub mod message;
pub mod packed;
pub mod record;
#[cfg(feature = "shader")]
pub mod shader;

pub use endian::Endian;

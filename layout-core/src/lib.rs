//! What moves bytes: the streams, and all that generated code calls. It needs no macro, so it builds
//! while `syn` does.
//!
//! Use it through `layout-runtime` or `layout-lite`, which re-export it under the same paths.

#![no_std]
#![cfg_attr(
    not(feature = "wire"),
    expect(dead_code, reason = "the streams have a few calls that only records make")
)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod io;
#[cfg(feature = "lanes")]
pub mod lanes;
#[cfg(feature = "packed")]
pub mod packed;
#[cfg(feature = "shader")]
pub mod shader;
pub mod wire;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod features;
#[cfg(feature = "packed")]
#[doc(hidden)]
pub mod integers;
#[doc(hidden)]
mod items;
mod stack;

use layout_describe::message;

/// What the entry crates have at their roots. layout-msgpack can turn on `alloc` here without their knowing.
pub mod functions {
    #[cfg(feature = "alloc")]
    pub use crate::wire::to_vec;
    pub use crate::wire::{encoded_len, from_slice};
}

/// The errors that need an allocator can be logged too. `tests/firmware` checks the others.
///
/// ```
/// use layout_runtime::shader::{CheckError, SourceError};
///
/// fn can_be_logged<T: defmt::Format>() {}
///
/// can_be_logged::<(CheckError, SourceError)>();
/// ```
#[cfg(all(doctest, feature = "defmt", feature = "naga"))]
struct LoggedErrors;

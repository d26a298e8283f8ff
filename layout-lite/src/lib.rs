//! `layout-runtime`, with only the macros that you ask for, and so a shorter first build.
//!
//! Depend on it under that crate's name, which generated code uses too. Every path is then the same:
//!
//! ```toml
//! layout-runtime = { package = "layout-lite", version = "0.1", features = ["packed"] }
//! ```
//!
//! | feature | adds |
//! |---|---|
//! | `packed` | `derive(Packed)`, the module `packed`, and `u1` to `u127` in the prelude |
//! | `wire` | `derive(Encode, Decode)`, those integers, lists, tuples, `ListRef`, `Checksum` and `Decoder::decode_bytes` |
//! | `shader` | `derive(Std430)` and the other layouts, their rules, and the module `shader` |
//! | `lanes` | `#[lanes]`, and the module `lanes` |
//!
//! None of these is on by default. The streams of [`io`] and the traits of [`wire`] are always there.
//!
//! The other features are those of `layout-runtime`: `std`, which is on by default, `alloc`, `explain`,
//! `embedded-io`, `embedded-io-async`, `tokio`, `heapless`, `bitvec`, `serde`, `defmt`, `glam`, `mint`,
//! `half` and `naga`.
//!
//! # Beside `layout-runtime`
//!
//! Two crates in one build can use one each, and their types are the same types. Within one manifest, cargo
//! gives a name to one package, so a build script or a test also takes `layout-lite`, with its own features.
//!
//! Where rustc suggests a path in `layout_lite`, write `layout_runtime`: it does not know of the other name.

#![no_std]

pub mod prelude;

#[doc(hidden)]
pub use layout_core::__private;
pub use layout_core::functions::*;
#[cfg(feature = "lanes")]
pub use layout_core::lanes;
#[cfg(feature = "packed")]
pub use layout_core::packed;
#[cfg(feature = "shader")]
pub use layout_core::shader::{self, HlslConstant, HlslStructured, ScalarBlock, Std140, Std430};
pub use layout_core::{io, wire};
pub use macros::*;

/// Each macro, or one that says which feature it needs. That depends on the features of this crate
/// alone, and not on those that another crate turns on in `layout-derive`.
mod macros {
    #[cfg(feature = "packed")]
    pub use layout_derive::Packed;
    #[cfg(not(feature = "packed"))]
    pub use layout_derive::WithoutPacked as Packed;

    #[cfg(feature = "wire")]
    pub use layout_derive::{Decode, Encode};
    #[cfg(not(feature = "wire"))]
    pub use layout_derive::{WithoutWire as Decode, WithoutWire as Encode};

    #[cfg(feature = "shader")]
    pub use layout_derive::{HlslConstant, HlslStructured, ScalarBlock, Std140, Std430};
    #[cfg(not(feature = "shader"))]
    pub use layout_derive::{
        WithoutShader as HlslConstant, WithoutShader as HlslStructured,
        WithoutShader as ScalarBlock, WithoutShader as Std140, WithoutShader as Std430,
    };

    #[cfg(feature = "lanes")]
    pub use layout_derive::lanes;
    #[cfg(not(feature = "lanes"))]
    pub use layout_derive::without_lanes as lanes;
}

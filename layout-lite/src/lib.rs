//! `layout-runtime`, with only the macros that you ask for, and so a shorter first build.
//!
//! Depend on it under that crate's name. Every path is the same, so every example holds as written:
//!
//! ```toml
//! layout-runtime = { package = "layout-lite", version = "0.1", features = ["packed"] }
//! ```
//!
//! | feature | adds |
//! |---|---|
//! | `packed` | `derive(Packed)`, and the module `packed` |
//! | `wire` | `derive(Encode, Decode)`; lists, tuples, `ListRef`, `Checksum` and `Decoder::decode_bytes` |
//! | `shader` | `derive(Std430)` and the other layouts, and the module `shader` |
//! | `lanes` | `#[lanes]`, and the module `lanes` |
//!
//! None of these is on by default. `std` is, and the other features are those of `layout-runtime`. The
//! streams of [`io`] and the traits of [`wire`] are always there. A macro whose feature is off says so.
//!
//! One build can have both crates, and their types are the same types.
//!
//! Where rustc suggests a path in `layout_lite`, write `layout_runtime`: it does not know of the other name.

#![no_std]

pub mod prelude;

pub use layout_core::*;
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

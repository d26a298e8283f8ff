//! Exact data layout by derive, for firmware, protocol and file parsers, and GPU renderers.
//!
//! | macro | gives a type | module |
//! |---|---|---|
//! | [`Packed`] | an exact width in bits, and `const` accessors | [`packed`] |
//! | [`Encode`], [`Decode`] | a binary record format | [`wire`] |
//! | [`lanes`](macro@lanes) | named SIMD lanes | [`lanes`](mod@lanes) |
//! | [`Std430`](macro@Std430), [`Std140`](macro@Std140), [`ScalarBlock`](macro@ScalarBlock) | a buffer layout of GLSL or WGSL | [`shader`] |
//! | [`HlslConstant`](macro@HlslConstant), [`HlslStructured`](macro@HlslStructured) | one of HLSL or Slang | [`shader`] |
//!
//! All of them read and write through the buffered streams of [`io`].
//!
//! ```
//! use layout_runtime::prelude::*;
//!
//! #[derive(Packed, Debug, PartialEq)]
//! #[packed(u16, msb)]
//! struct Header {
//!     version: u4,
//!     urgent: bool,
//!     length: u11,
//! }
//!
//! let header = HeaderBits::new().with_version(u4::new(4)).with_length(u11::new(5));
//! assert_eq!(header.to_bytes(), [0x40, 0x05]);
//! assert_eq!(layout_runtime::from_slice::<Header>(&[0x40, 0x05])?, header.unpack());
//! # Ok::<(), layout_runtime::wire::Error>(())
//! ```
//!
//! # Features
//!
//! The crate is `no_std`. Only `std` is on by default. It needs Rust 1.85, unless a feature says more.
//!
//! | feature | adds |
//! |---|---|
//! | `std` | `alloc`, adapters for `std::io`, and AVX2 where the processor has it |
//! | `alloc` | `Vec`, `String` and `Box` as fields, whole paths in errors, and shader source |
//! | `embedded-io` | adapters for `embedded-io` 0.7 |
//! | `explain` | `alloc`, and `wire::explain`: a hex dump with the fields on it |
//! | `tokio` | `wire::Codec`, for `tokio_util::codec` 0.7 |
//! | `embedded-io-async` | `wire::FrameReader` and `wire::FrameWriter`, for `embedded-io-async` 0.7 |
//! | `heapless` | the `Vec` and `String` of heapless 0.9 as fields; Rust 1.88 |
//! | `bitvec` | packed values in a `BitSlice` |
//! | `serde` | `#[packed(serde)]` |
//! | `defmt` | `#[packed(defmt)]`, and `defmt::Format` for every error and its kind |
//! | `glam`, `mint`, `half` | the types of glam 0.34, mint 0.5 and half 2 in shader structs |
//! | `naga` | checks against WGSL and SPIR-V shaders; Rust 1.87 |

#![no_std]

pub mod prelude;

#[doc(hidden)]
pub use layout_core::__private;
pub use layout_core::functions::*;
pub use layout_core::shader::{HlslConstant, HlslStructured, ScalarBlock, Std140, Std430};
pub use layout_core::{io, lanes, packed, shader, wire};
pub use layout_derive::{
    Decode, Encode, HlslConstant, HlslStructured, Packed, ScalarBlock, Std140, Std430, lanes,
};

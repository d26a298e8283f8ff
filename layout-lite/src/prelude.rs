//! The macros, the traits, the shader rules, and the integers `u1` to `u127` and `i1` to `i127`.

#[doc(hidden)]
pub use crate::macros::*;
#[cfg(feature = "packed")]
#[doc(no_inline)]
pub use crate::packed::{Bits as _, Flags as _, FlagsMut as _, Packed};
#[cfg(feature = "shader")]
#[doc(no_inline)]
pub use crate::shader::{HlslConstant, HlslStructured, ScalarBlock, ShaderType, Std140, Std430};
#[doc(no_inline)]
pub use crate::{
    io::{Reader, Sink, Source, Writer},
    wire::{Decode, DecodeOwned, Encode},
};
#[cfg(any(feature = "packed", feature = "wire"))]
#[doc(hidden)]
pub use layout_core::integers::*;

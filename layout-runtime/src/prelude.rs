//! The macros, the traits, the shader rules, and the integers `u1` to `u127` and `i1` to `i127`.

#[doc(no_inline)]
pub use crate::{
    Decode, Encode, HlslConstant, HlslStructured, Packed, ScalarBlock, Std140, Std430,
    io::{Reader, Sink, Source, Writer},
    packed::{Bits as _, Flags as _, FlagsMut as _, Packed},
    shader::ShaderType,
    wire::{Decode, DecodeOwned, Encode},
};
#[doc(hidden)]
pub use layout_core::integers::*;
// `crate::lanes` is a module too.
#[doc(no_inline)]
pub use layout_derive::lanes;

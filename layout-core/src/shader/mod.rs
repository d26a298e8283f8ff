//! Shader layouts: a Rust value as the bytes of a GPU buffer.
//!
//! [`Std430`], [`Std140`], [`ScalarBlock`], [`HlslConstant`] and [`HlslStructured`] each name a derive
//! and a rule type, whose functions measure, write, read and describe any [`ShaderType`]. Bytes are
//! little-endian, and padding is always written as zeros.

mod functions;
#[cfg(feature = "alloc")]
mod module;
mod place;
#[doc(hidden)]
pub(crate) mod private;
mod rule;
mod shader_type;
#[doc(hidden)]
mod types;

#[cfg(feature = "naga")]
pub use layout_describe::shader::CheckError;
pub use layout_describe::shader::DeviceAddress;
#[cfg(feature = "alloc")]
pub use layout_describe::shader::SourceError;
#[cfg(feature = "alloc")]
pub use module::Module;
pub use place::{Place, PlaceError, PlaceValue};
pub use rule::{HlslConstant, HlslStructured, Rule, ScalarBlock, Std140, Std430};
pub use shader_type::ShaderType;

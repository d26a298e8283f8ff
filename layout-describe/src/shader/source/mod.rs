//! Writes the declarations of types in GLSL, WGSL and HLSL.
//!
//! Each writer works out where its language would put a member unprompted, and adds padding or
//! attributes just where that differs from the shape.

mod declarations;
mod error;
mod glsl;
mod hlsl;
mod language;
mod names;
mod packed;
mod structs;
mod wgsl;

use alloc::string::String;

pub use error::SourceError;
pub use glsl::BlockNames;
pub use language::Language;

use super::packing::Packing;
use super::type_layout::Shape;
use declarations::Declarations;

/// The type of a buffer, with the rule that its shape follows.
pub type Root = (&'static Shape, Packing);

/// Source that declares `roots` and each type in them, once.
pub fn write(language: Language, roots: &[Root], names: BlockNames) -> Result<String, SourceError> {
    let (mut module, mut blocks) = (Declarations::new(language), glsl::Blocks::new(names));
    for &(shape, packing) in roots {
        match language {
            Language::Glsl => glsl::declare(&mut module, &mut blocks, shape, packing),
            Language::Wgsl => wgsl::declare(&mut module, shape),
            Language::Hlsl => hlsl::declare(&mut module, shape, packing),
        }
        .map_err(|error| error.within_root(shape))?;
    }
    Ok(module.finish())
}

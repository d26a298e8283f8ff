//! `ShaderType` for the types that need no derive.

mod arrays;
#[cfg(any(feature = "glam", feature = "mint"))]
mod foreign;
#[cfg(feature = "packed")]
mod packed;
mod pointers;
pub(super) mod scalars;

//! `ShaderType` for the types that need no derive.

mod arrays;
#[cfg(any(feature = "glam", feature = "mint"))]
mod foreign;
mod pointers;
pub(super) mod scalars;

//! Shader source for several buffers at once.

use alloc::string::String;
use alloc::vec::Vec;

use layout_describe::shader::source::{self, BlockNames, Language, Root, SourceError};

use super::functions::shape;
use super::rule::Rule;
use super::shader_type::ShaderType;

/// The declarations of all of a shader's buffers, in which a type that they share comes once.
///
/// The text depends only on the types and their order, so a build script can write it to a file.
///
/// ```
/// use layout_runtime::{prelude::*, shader::Module};
///
/// #[derive(Std430, Std140)]
/// struct Light {
///     #[shader(vector)]
///     color: [f32; 4],
/// }
///
/// #[derive(Std140)]
/// struct Sky {
///     sun: Light,
/// }
///
/// let source = Module::new().with::<Std430, [Light]>().with::<Std140, Sky>().wgsl()?;
/// assert_eq!(source, "struct Light {\n    color: vec4<f32>,\n}\n\nstruct Sky {\n    sun: Light,\n}\n");
/// # Ok::<(), layout_runtime::shader::SourceError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Module {
    roots: Vec<Root>,
}

impl Module {
    /// A module that declares nothing.
    pub const fn new() -> Self {
        Self { roots: Vec::new() }
    }

    /// Adds `T` under the rule `R`, and each type in it.
    ///
    /// A struct that two rules lay out differently is declared for each: as `Light`, and then as `Light_2`.
    pub fn with<R: Rule, T: ShaderType<R> + ?Sized>(mut self) -> Self {
        self.roots.push((shape::<R, T>(), R::PACKING));
        self
    }

    /// As [`Std430::glsl`](super::Std430::glsl). A block `Lights` has the instance name `Lights_data`,
    /// and the blocks' default bindings count from 0.
    pub fn glsl(&self) -> Result<String, SourceError> {
        self.write(Language::Glsl)
    }

    /// As [`Std430::wgsl`](super::Std430::wgsl).
    pub fn wgsl(&self) -> Result<String, SourceError> {
        self.write(Language::Wgsl)
    }

    /// As [`Std430::hlsl`](super::Std430::hlsl).
    pub fn hlsl(&self) -> Result<String, SourceError> {
        self.write(Language::Hlsl)
    }

    fn write(&self, language: Language) -> Result<String, SourceError> {
        source::write(language, &self.roots, BlockNames::Instanced)
    }
}

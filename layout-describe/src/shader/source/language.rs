//! The shader languages.

use core::fmt;

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    Glsl,
    Wgsl,
    Hlsl,
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Glsl => "GLSL",
            Self::Wgsl => "WGSL",
            Self::Hlsl => "HLSL",
        })
    }
}

//! The generated structs, in Rust.

use half::f16;
use layout_runtime::prelude::*;
use layout_runtime::shader::{CheckError, SourceError};

use crate::model::{Member, Type};

/// One struct under one rule.
pub struct Case {
    /// The struct is `H{index}`.
    pub index: usize,
    pub rule: &'static str,
    pub stride: usize,
    /// The offset and size at a path.
    pub place: fn(&str) -> Option<(usize, usize)>,
    pub glsl: fn() -> Result<String, SourceError>,
    pub wgsl: fn() -> Result<String, SourceError>,
    pub hlsl: fn() -> Result<String, SourceError>,
    pub check_spirv: fn(&[u8], &str) -> Result<(), CheckError>,
    pub check_wgsl: fn(&str, &str) -> Result<(), CheckError>,
}

impl Case {
    pub fn is_uniform(&self) -> bool {
        matches!(self.rule, "Std140" | "HlslConstant")
    }

    /// Declares a buffer of the struct `name` in HLSL.
    pub fn hlsl_buffer(&self, name: &str) -> String {
        let kind = if self.is_uniform() { "ConstantBuffer" } else { "StructuredBuffer" };
        format!("{kind}<{name}> {name}_{};\n", self.rule)
    }
}

pub fn under(rule: &str) -> impl Iterator<Item = &'static Case> {
    CASES.iter().filter(move |case| case.rule == rule)
}

macro_rules! case {
    ($rule:ident, $ty:ident, $index:literal) => {
        Case {
            index: $index,
            rule: stringify!($rule),
            stride: $rule::stride_of::<$ty>(),
            place: |path| {
                $rule::place::<$ty>("").field(path).map(|place| (place.offset(), place.size())).ok()
            },
            glsl: $rule::glsl::<$ty>,
            wgsl: $rule::wgsl::<$ty>,
            hlsl: $rule::hlsl::<$ty>,
            check_spirv: $rule::check_spirv::<$ty>,
            check_wgsl: $rule::check_wgsl::<$ty>,
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/hlsl.rs"));

//! What a reader finds in a shader.

use std::collections::BTreeSet;
use std::fmt;
use std::rc::Rc;
use std::string::String;
use std::vec::Vec;

use crate::shader::type_layout::{Matrix, Scalar};

/// SPIR-V's limit on the nesting of structs. Readers keep to it, which bounds all recursion over types.
pub(super) const DEEPEST: usize = 255;

/// glslang's limit on the length of a name. A longer one is cut, so that its copies stay small.
pub(super) const LONGEST_NAME: usize = 1024;

/// A type in a shader.
pub(super) enum Found {
    Scalar(Scalar),
    Vector(Scalar, usize),
    /// As the shader's author sees it.
    Matrix(Matrix),
    Array {
        element: Rc<Found>,
        len: Option<usize>,
        stride: usize,
    },
    /// SPIR-V gives a struct no `size`.
    Struct {
        name: String,
        members: Vec<FoundMember>,
        size: Option<usize>,
    },
    /// Anything that Rust cannot fill, such as a texture.
    Other,
    /// A type whose layout the shader does not settle, and why.
    Unsettled(String),
}

pub(super) struct FoundMember {
    /// Empty if the author gave it none.
    pub name: String,
    pub offset: usize,
    pub ty: Rc<Found>,
}

/// Where a shader came from, as far as that changes what a Rust type may stand for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    /// It has no row-major matrix, so one is declared as its transpose.
    Wgsl,
    /// It stores a `bool` as a signed integer.
    Slang,
    Other,
}

/// What a shader declares under one name.
pub(super) struct Declared {
    pub origin: Origin,
    /// SPIR-V has a struct once for each layout that it is used in.
    pub uses: Vec<Use>,
    /// The names that it could have been asked for.
    pub others: BTreeSet<String>,
    /// Why its language does not allow a buffer that it is in, whatever Rust has.
    pub refusal: Option<String>,
}

/// A type under one layout.
pub(super) struct Use {
    pub ty: Rc<Found>,
    /// Where it starts in its buffer, if it is a block's member that the shader names as a variable.
    pub offset: usize,
    /// The strides of the shader's arrays of it.
    pub strides: Vec<usize>,
    pub in_uniform: bool,
    pub in_storage: bool,
}

impl Found {
    pub fn too_deep() -> Self {
        Self::Unsettled(std::format!("its types are nested more than {DEEPEST} deep"))
    }

    /// How many bytes a buffer needs for it, with a runtime-sized array empty.
    pub fn extent(&self) -> usize {
        let run = |len: usize, stride: usize, last: usize| {
            len.checked_sub(1)
                .map_or(0, |before| before.saturating_mul(stride).saturating_add(last))
        };
        match self {
            Self::Scalar(scalar) => scalar.size,
            Self::Vector(scalar, len) => scalar.size.saturating_mul(*len),
            Self::Matrix(matrix) => {
                let (len, components) = matrix.lines();
                run(len, matrix.stride, matrix.scalar.size.saturating_mul(components))
            }
            Self::Array { element, len, stride } => {
                run(len.unwrap_or(0), *stride, element.extent())
            }
            Self::Struct { size: Some(size), .. } => *size,
            Self::Struct { members, .. } => {
                let last = members.iter().max_by_key(|member| member.offset);
                last.map_or(0, |last| last.offset.saturating_add(last.ty.extent()))
            }
            Self::Other | Self::Unsettled(_) => 0,
        }
    }
}

impl fmt::Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Scalar(Scalar::ADDRESS) => f.write_str("a pointer"),
            Self::Scalar(scalar) => scalar.fmt(f),
            Self::Vector(scalar, len) => write!(f, "vec{len}<{scalar}>"),
            Self::Matrix(matrix) => matrix.fmt(f),
            Self::Array { element, len: Some(len), .. } => write!(f, "array<{element}, {len}>"),
            Self::Array { element, len: None, .. } => write!(f, "array<{element}>"),
            Self::Struct { name, .. } if name.is_empty() => f.write_str("a struct"),
            Self::Struct { name, .. } => f.write_str(name),
            Self::Other => f.write_str("a type that is not plain data"),
            Self::Unsettled(_) => f.write_str("a type of unknown layout"),
        }
    }
}

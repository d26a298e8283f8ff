//! Compares a Rust type with the type that a hand-written shader declares.

mod spirv;
mod wgsl;

use std::rc::Rc;
use std::string::{String, ToString};
use std::vec::Vec;
use std::{fmt, format};

use super::shape::{Class, Kind, Member, Packing, Scalar, Shape};
use super::source::Language;

/// A shader that does not agree with a Rust type, or that could not be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CheckError(String);

impl fmt::Display for CheckError {
    /// The text quotes the shader, so it is kept from steering a terminal.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| {
            if c.is_control() && c != '\n' { c.escape_default().fmt(f) } else { c.fmt(f) }
        })
    }
}

impl core::error::Error for CheckError {}

/// A type in a shader.
enum Found {
    Scalar(Scalar),
    Vector(Scalar, usize),
    Matrix {
        scalar: Scalar,
        columns: usize,
        rows: usize,
        row_major: bool,
        stride: usize,
    },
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
}

struct FoundMember {
    name: String,
    offset: usize,
    ty: Rc<Found>,
}

/// What a shader declares under one name. SPIR-V has a struct once for each layout that it is used in.
struct Declared {
    types: Vec<Rc<Found>>,
    /// The strides of the shader's arrays of it.
    strides: Vec<usize>,
    /// The names that it could have been asked for.
    others: Vec<String>,
}

pub(super) fn wgsl(
    shape: &Shape,
    packing: Packing,
    source: &str,
    name: &str,
) -> Result<(), CheckError> {
    check(shape, packing, name, wgsl::find(source, name)?)
}

pub(super) fn spirv(
    shape: &Shape,
    packing: Packing,
    module: &[u8],
    name: &str,
) -> Result<(), CheckError> {
    check(shape, packing, name, spirv::find(module, name)?)
}

fn check(
    shape: &Shape,
    packing: Packing,
    name: &str,
    Declared { types, strides, mut others }: Declared,
) -> Result<(), CheckError> {
    if types.is_empty() {
        others.sort();
        others.dedup();
        return Err(CheckError(format!(
            "the shader has nothing called `{name}` in a buffer; it has [{}]",
            others.join(", ")
        )));
    }
    types.iter().try_for_each(|found| compare(shape, 0, found, 0, name))?;
    match strides.into_iter().find(|&stride| stride != shape.stride(packing)) {
        Some(stride) => Err(CheckError(format!(
            "`{name}`: an array of it has stride {} in Rust, but {stride} in the shader",
            shape.stride(packing)
        ))),
        None => Ok(()),
    }
}

/// A buffer holds a `bool` as a `u32`.
fn stored(scalar: Scalar) -> Scalar {
    if scalar.class == Class::Bool { Scalar::UINT } else { scalar }
}

fn compare(
    shape: &Shape,
    at: usize,
    found: &Found,
    found_at: usize,
    path: &str,
) -> Result<(), CheckError> {
    let mismatch = || {
        let stride = match shape.kind {
            Kind::Array { stride, .. } | Kind::Matrix { stride, .. } => {
                format!(" with stride {stride}")
            }
            _ => String::new(),
        };
        let found_stride = match found {
            Found::Array { stride, .. } | Found::Matrix { stride, .. } => {
                format!(" with stride {stride}")
            }
            _ => String::new(),
        };
        Err(CheckError(format!(
            "`{path}` is {shape}{stride} at offset {at} in Rust, but {found}{found_stride} at offset {found_at} in the shader"
        )))
    };
    let agrees = match (shape.kind, found) {
        _ if at != found_at => false,
        (Kind::Scalar(ours), &Found::Scalar(theirs)) => stored(ours) == stored(theirs),
        (Kind::Packed(_), &Found::Scalar(theirs)) => theirs == Scalar::UINT,
        (Kind::Vector(ours, len), &Found::Vector(theirs, other)) => {
            (stored(ours), len) == (stored(theirs), other)
        }
        (
            Kind::Matrix { scalar, columns, rows, row_major, stride },
            &Found::Matrix { scalar: s, columns: c, rows: r, row_major: m, stride: t },
        ) => (scalar, columns, rows, row_major, stride) == (s, c, r, m, t),
        // WGSL can give a matrix a longer stride only as an array of its columns.
        (
            Kind::Matrix { scalar, columns, rows, row_major: false, stride },
            Found::Array { element, len, stride: other },
        ) => {
            let column = Shape::vector(scalar, rows, Packing::Std430);
            (Some(columns), stride) == (*len, *other)
                && compare(&column, at, element, at, path).is_ok()
        }
        (
            Kind::Array { element, len, stride, .. },
            Found::Array { element: theirs, len: other_len, stride: other },
        ) => {
            if len == *other_len {
                compare(element, at, theirs, at, &format!("{path}[0]"))?;
            }
            (len, stride) == (*other_len, *other)
        }
        (Kind::Struct { members, .. }, Found::Struct { members: theirs, size, .. }) => {
            compare_members(members, theirs, at, path)?;
            let ours = shape.size.next_multiple_of(shape.align);
            return match size.filter(|&size| shape.is_sized() && size > ours) {
                Some(size) => Err(CheckError(format!(
                    "`{path}` takes {ours} bytes in Rust, but {size} in the shader"
                ))),
                None => Ok(()),
            };
        }
        // A one-field struct is how WGSL lengthens a stride, and how GLSL wraps an array in a block.
        (_, Found::Struct { members, .. }) if members.len() == 1 => {
            return compare(shape, at, &members[0].ty, found_at + members[0].offset, path);
        }
        _ => false,
    };
    if agrees { Ok(()) } else { mismatch() }
}

/// Pairs fields by name, so that two of one type cannot change places unseen, and the rest by order.
fn compare_members(
    ours: &[Member],
    theirs: &[FoundMember],
    base: usize,
    path: &str,
) -> Result<(), CheckError> {
    let is_named = |member: &Member, found: &FoundMember| {
        let mut spellings = [Language::Glsl, Language::Wgsl]
            .into_iter()
            .filter_map(|language| language.member_name(member.name).ok());
        found.name == member.name || spellings.any(|name| name == found.name)
    };
    let is_padding = |name: &str| {
        name.starts_with('_')
            || name.strip_prefix("pad").is_some_and(|rest| {
                rest.trim_start_matches("ding").chars().all(|c| !c.is_alphabetic())
            })
    };
    let mut unnamed = theirs.iter().filter(|found| {
        !is_padding(&found.name) && !ours.iter().any(|member| is_named(member, found))
    });
    for member in ours.iter().filter(|member| !is_padding(member.name)) {
        let (path, at) = (format!("{path}.{}", member.name), base + member.offset);
        match theirs.iter().find(|found| is_named(member, found)).or_else(|| unnamed.next()) {
            Some(found) => compare(member.shape, at, &found.ty, base + found.offset, &path)?,
            None => {
                return Err(CheckError(format!(
                    "`{path}` is {} at offset {at} in Rust, but the shader has no such field",
                    member.shape
                )));
            }
        }
    }
    match unnamed.next() {
        Some(FoundMember { name, offset, ty }) => Err(CheckError(format!(
            "`{path}.{name}` is {ty} at offset {} in the shader, but Rust has no such field",
            base + offset
        ))),
        None => Ok(()),
    }
}

impl fmt::Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = match *self {
            Self::Scalar(scalar) => Kind::Scalar(scalar),
            Self::Vector(scalar, len) => Kind::Vector(scalar, len),
            Self::Matrix { scalar, columns, rows, row_major, stride } => {
                Kind::Matrix { scalar, columns, rows, row_major, stride }
            }
            Self::Array { ref element, len, .. } => {
                return write!(
                    f,
                    "array<{element}{}>",
                    len.map_or_else(String::new, |len| format!(", {len}"))
                );
            }
            Self::Struct { ref name, .. } => {
                return f.write_str(if name.is_empty() { "a struct" } else { name });
            }
            Self::Other => return f.write_str("a type that is not plain data"),
        };
        f.write_str(&Shape { kind, size: 0, align: 0 }.to_string())
    }
}

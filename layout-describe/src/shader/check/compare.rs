//! Compares a Rust type with one use of a type in a shader.

use std::format;
use std::string::String;

use super::pairing::{Pair, may_be_padding, pair};
use super::shader_types::{Found, FoundMember, Origin, Use};
use crate::shader::members::Member;
use crate::shader::packing::Packing;
use crate::shader::type_layout::{Class, Kind, Matrix, Scalar, Shape};

/// The first difference between the two.
pub(super) struct Difference {
    pub text: String,
    /// Whether it is a matrix in the right place but the wrong major, which no other rule would mend.
    pub is_major: bool,
}

type Outcome = Result<(), Difference>;

fn differ(text: String) -> Outcome {
    Err(Difference { text, is_major: false })
}

pub(super) struct Comparison {
    pub origin: Origin,
    pub packing: Packing,
}

/// A type, and its offset in the buffer.
type At<'a, T> = (&'a T, usize);

impl Comparison {
    pub fn whole(&self, shape: &Shape, used: &Use, name: &str) -> Outcome {
        self.content(shape, (&used.ty, used.offset), name)?;
        size(shape, used.ty.extent(), name)?;
        let ours = shape.stride(self.packing);
        match used.strides.iter().find(|&&stride| stride != ours) {
            Some(stride) => differ(format!(
                "`{name}`: an array of it has stride {ours} in Rust, but {stride} in the shader"
            )),
            None => Ok(()),
        }
    }

    /// Compares with a block, or with the struct that is all it holds, as in `cbuffer a { A a; }`.
    fn content(&self, shape: &Shape, (found, at): At<'_, Found>, name: &str) -> Outcome {
        let Err(difference) = self.types((shape, 0), (found, at), name) else { return Ok(()) };
        let (Kind::Struct { members: ours, .. }, Some(only)) = (shape.kind, only_member(found))
        else {
            return Err(difference);
        };
        if !matches!(*only.ty, Found::Struct { .. }) {
            return Err(difference);
        }
        let is_the_block = matches!(ours, [member] if member.shader_name == only.name);
        self.types((shape, 0), (&only.ty, at.saturating_add(only.offset)), name)
            .map_err(|inner| if is_the_block { difference } else { inner })
    }

    fn types(&self, ours: At<'_, Shape>, theirs: At<'_, Found>, path: &str) -> Outcome {
        let ((shape, at), (found, found_at)) = (ours, theirs);
        let agrees = match (shape.kind, found) {
            (_, Found::Unsettled(why)) => {
                return differ(format!("`{path}` cannot be checked: {why}"));
            }
            _ if at != found_at => false,
            (Kind::Scalar(ours), &Found::Scalar(theirs)) => self.stores(theirs, ours),
            // GL_EXT_buffer_reference_uvec2 is how a shader without 64-bit integers holds one.
            (Kind::Scalar(Scalar::ADDRESS), Found::Vector(Scalar::UINT, 2)) => true,
            (Kind::Packed(_), &Found::Scalar(theirs)) => theirs == Scalar::UINT,
            (Kind::Vector(ours, len), &Found::Vector(theirs, other)) => {
                len == other && self.stores(theirs, ours)
            }
            (Kind::Matrix(ours), &Found::Matrix(theirs)) => {
                ours == theirs || (self.origin == Origin::Wgsl && ours.transposed() == theirs)
            }
            // Only as an array of its lines can a language give a matrix a longer stride than its own.
            (Kind::Matrix(matrix), Found::Array { element, len, stride }) => {
                let (count, components) = matrix.lines();
                let line = Shape::vector(matrix.scalar, components, self.packing);
                (Some(count), matrix.stride) == (*len, *stride)
                    && self.types((&line, at), (element, at), path).is_ok()
            }
            (
                Kind::Array { element, len, stride, .. },
                Found::Array { element: theirs, len: other_len, stride: other },
            ) => {
                if len == *other_len {
                    self.types((element, at), (theirs, at), &format!("{path}[0]"))?;
                }
                (len, stride) == (*other_len, *other)
            }
            (Kind::Struct { members, .. }, Found::Struct { members: theirs, size: stated, .. }) => {
                self.members(members, theirs, at, path)?;
                return size(shape, stated.unwrap_or(0), path);
            }
            // A struct of one field is how a shader lengthens a stride, and wraps an array in a block.
            _ => match only_member(found) {
                Some(only) => {
                    return self.types(
                        ours,
                        (&only.ty, found_at.saturating_add(only.offset)),
                        path,
                    );
                }
                None => false,
            },
        };
        if agrees { Ok(()) } else { Err(mismatch(ours, theirs, path)) }
    }

    /// Whether the shader's scalar holds ours.
    fn stores(&self, theirs: Scalar, ours: Scalar) -> bool {
        theirs.size == ours.size
            && match (ours.class, theirs.class) {
                (Class::Bool, Class::Signed) => self.origin == Origin::Slang,
                (Class::Bool | Class::Address, Class::Unsigned)
                | (Class::Unsigned, Class::Address) => true,
                (ours, theirs) => ours == theirs,
            }
    }

    fn members(&self, ours: &[Member], theirs: &[FoundMember], base: usize, path: &str) -> Outcome {
        pair(ours, theirs).into_iter().try_for_each(|pair| match pair {
            Pair::Both(member, found) => self.types(
                (member.shape, base + member.offset),
                (&found.ty, base.saturating_add(found.offset)),
                &format!("{path}.{}", member.name),
            ),
            Pair::OnlyInRust(Member { name, shape, offset, .. }) => differ(format!(
                "`{path}.{name}` is {shape} at offset {} in Rust, but the shader has no such field",
                base + offset
            )),
            Pair::OnlyInShader(FoundMember { name, offset, ty }) => differ(format!(
                "`{path}.{name}` is {ty} at offset {} in the shader, but Rust has no such field",
                base.saturating_add(*offset)
            )),
        })
    }
}

/// The member of a struct that has just one, or just one and then padding.
fn only_member(found: &Found) -> Option<&FoundMember> {
    let Found::Struct { members, .. } = found else { return None };
    let (first, rest) = members.split_first()?;
    rest.iter().all(|member| may_be_padding(&member.name)).then_some(first)
}

/// A buffer that is sized for Rust's type must be long enough for the shader's.
fn size(shape: &Shape, theirs: usize, path: &str) -> Outcome {
    match shape.size.next_multiple_of(shape.align) {
        ours if shape.is_sized() && theirs > ours => {
            differ(format!("`{path}` takes {ours} bytes in Rust, but {theirs} in the shader"))
        }
        _ => Ok(()),
    }
}

fn mismatch(
    (shape, at): At<'_, Shape>,
    (found, found_at): At<'_, Found>,
    path: &str,
) -> Difference {
    let with =
        |stride: Option<usize>| stride.map_or_else(String::new, |n| format!(" with stride {n}"));
    let stride = with(match shape.kind {
        Kind::Array { stride, .. } | Kind::Matrix(Matrix { stride, .. }) => Some(stride),
        _ => None,
    });
    let found_stride = with(match *found {
        Found::Array { stride, .. } | Found::Matrix(Matrix { stride, .. }) => Some(stride),
        _ => None,
    });
    Difference {
        text: format!(
            "`{path}` is {shape}{stride} at offset {at} in Rust, but {found}{found_stride} at offset {found_at} in the shader"
        ),
        is_major: matches!(
            (shape.kind, found),
            (Kind::Matrix(ours), Found::Matrix(theirs)) if at == found_at && ours.row_major != theirs.row_major
        ),
    }
}

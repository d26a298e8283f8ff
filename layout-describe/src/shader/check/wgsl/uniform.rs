//! What WGSL asks of a uniform buffer. Its offsets are those of any buffer, but not all are allowed.

use std::format;
use std::string::String;
use std::vec::Vec;

use naga::{AddressSpace, ArraySize, GlobalVariable, Handle, Module, StructMember, TypeInner};

use super::holding;
use super::parse::{is_blank, without_comments};
use crate::shader::packing::ROW;

const EXTENSION: &str = "uniform_buffer_standard_layout";

/// An extension that naga knows and that changes no layout, with a name of the same length.
const STAND_IN: &str = "pointer_composite_access      ";

/// The layouts that a shader's uniform buffers may have.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Rules {
    /// Structs and the elements of arrays keep to rows of 16 bytes.
    Rows,
    /// Those of storage buffers.
    Standard,
}

impl Rules {
    /// The rules that `source` asks for, and the source without that request, which naga would refuse.
    pub fn take_from(source: &str) -> (Self, String) {
        let (mut rules, mut rest, mut start) = (Self::Rows, String::from(source), 0);
        for statement in without_comments(source).split_inclusive(';') {
            if statement.split(is_blank).find(|word| !word.is_empty()) == Some("requires") {
                for (at, _) in statement.match_indices(EXTENSION) {
                    rest.replace_range(start + at..start + at + EXTENSION.len(), STAND_IN);
                    rules = Self::Standard;
                }
            }
            start += statement.len();
        }
        (rules, rest)
    }

    /// Why WGSL refuses one of `variables` as a uniform, if it does.
    pub fn refusal<'a>(
        self,
        module: &Module,
        variables: impl Iterator<Item = &'a GlobalVariable>,
    ) -> Option<String> {
        let uniforms = variables.filter(|variable| variable.space == AddressSpace::Uniform);
        let held = holding::held_by(module, uniforms);
        let types = module.types.iter().filter(|(handle, _)| held[handle.index()]);
        let types = Vec::from_iter(types.map(|(_, ty)| ty));
        if let Some(what) = types.iter().find_map(|ty| storage_only(&ty.inner)) {
            return Some(format!("a `var<uniform>` cannot hold {what}. Make it a `var<storage>`"));
        }
        if self == Self::Standard {
            return None;
        }
        // Outermost first, so that an array is named by the member that it is.
        let why = types.iter().rev().find_map(|ty| out_of_rows(module, ty))?;
        Some(format!(
            "in a `var<uniform>`, {why}. Use `Std140` and the struct that its `wgsl()` emits, \
             a `var<storage>`, or `requires {EXTENSION};`"
        ))
    }
}

fn storage_only(ty: &TypeInner) -> Option<&'static str> {
    match ty {
        TypeInner::Array { size: ArraySize::Dynamic, .. } => Some("a runtime-sized array"),
        TypeInner::Atomic(_) => Some("an atomic"),
        _ => None,
    }
}

/// How the members of a struct, or the elements of an array, fail to keep to rows.
fn out_of_rows(module: &Module, ty: &naga::Type) -> Option<String> {
    let TypeInner::Struct { members, .. } = &ty.inner else {
        return short_stride(&ty.inner).map(|stride| {
            format!("an array needs a stride that is a multiple of {ROW}, not {stride}")
        });
    };
    let inner = |ty: Handle<naga::Type>| &module.types[ty].inner;
    let path = |member: &StructMember| {
        [&ty.name, &member.name].map(|name| name.as_deref().unwrap_or_default()).join(".")
    };
    members.iter().enumerate().find_map(|(index, member)| {
        if let Some(stride) = short_stride(inner(member.ty)) {
            let path = path(member);
            return Some(format!(
                "`{path}` needs a stride that is a multiple of {ROW}, not {stride}"
            ));
        }
        let offset = member.offset as usize;
        match (inner(member.ty), members.get(index + 1)) {
            (TypeInner::Array { .. } | TypeInner::Struct { .. }, _) if offset % ROW != 0 => {
                Some(format!("`{}` must be at a multiple of {ROW}, not at {offset}", path(member)))
            }
            (&TypeInner::Struct { span, .. }, Some(next)) => {
                let least =
                    (u64::from(member.offset) + u64::from(span)).next_multiple_of(ROW as u64);
                (u64::from(next.offset) < least).then(|| {
                    format!(
                        "`{}` follows a struct, and so must be at {least} or later, not at {}",
                        path(next),
                        next.offset
                    )
                })
            }
            _ => None,
        }
    })
}

fn short_stride(ty: &TypeInner) -> Option<u32> {
    match *ty {
        TypeInner::Array { stride, .. } if stride as usize % ROW != 0 => Some(stride),
        _ => None,
    }
}

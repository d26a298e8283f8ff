//! Which types hold which, as a flag for each type's index. naga lists a type after those that it holds.

use std::vec;
use std::vec::Vec;

use naga::{GlobalVariable, Handle, Module, Type, TypeInner};

/// Whether each type is that of one of `variables`, or within one.
pub(super) fn held_by<'a>(
    module: &Module,
    variables: impl Iterator<Item = &'a GlobalVariable>,
) -> Vec<bool> {
    let mut held = vec![false; module.types.len()];
    variables.for_each(|variable| held[variable.ty.index()] = true);
    for (handle, ty) in Vec::from_iter(module.types.iter()).into_iter().rev() {
        if held[handle.index()] {
            parts(ty).for_each(|part| held[part.index()] = true);
        }
    }
    held
}

/// Whether each type is `wanted`, or has that within it.
pub(super) fn holders_of(module: &Module, wanted: Handle<Type>) -> Vec<bool> {
    let mut holds = vec![false; module.types.len()];
    for (handle, ty) in module.types.iter() {
        holds[handle.index()] = handle == wanted || parts(ty).any(|part| holds[part.index()]);
    }
    holds
}

fn parts(ty: &Type) -> impl Iterator<Item = Handle<Type>> {
    let (element, members) = match &ty.inner {
        &TypeInner::Array { base, .. } | &TypeInner::BindingArray { base, .. } => {
            (Some(base), &[][..])
        }
        TypeInner::Struct { members, .. } => (None, &members[..]),
        _ => (None, &[][..]),
    };
    element.into_iter().chain(members.iter().map(|member| member.ty))
}

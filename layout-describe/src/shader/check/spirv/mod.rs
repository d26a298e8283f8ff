//! Finds a type in SPIR-V.
//!
//! naga is not used for this: its types have no matrix stride or major, which are just the things
//! that go wrong, and it refuses std140's two-row matrices and 8-bit integers.

mod constants;
mod module;

use std::collections::BTreeSet;
use std::vec::Vec;

use super::error::CheckError;
use super::shader_types::{Declared, Found, Origin, Use};
use module::{Language, Module};

/// What Slang puts after a struct's name for each layout that it is used in.
const SLANG_LAYOUTS: [&str; 6] = ["_std140", "_std430", "_natural", "_scalar", "_default", "_c"];

/// How the names start of the structs that Slang puts around other types.
const SLANG_WRAPPERS: [&str; 5] = [
    "_Array_",
    "_MatrixStorage_",
    "SLANG_ParameterGroup_",
    "StructuredBuffer",
    "RWStructuredBuffer",
];

/// What DXC puts before the name of the struct or the `cbuffer` that a block is made of.
const DXC_BLOCKS: [&str; 3] = ["type.ConstantBuffer.", "type.PushConstant.", "type."];

pub(super) fn find(bytes: &[u8], name: &str) -> Result<Declared, CheckError> {
    let module = Module::parse(bytes)?;
    let [uniform, storage] = [true, false].map(|is_uniform| held_in_buffers(&module, is_uniform));
    let structs = module.types.iter().filter(|(_, ty)| !ty.parts.is_empty());
    let structs = structs
        .flat_map(|(&id, _)| [module.name(id), source_name(&module, id)].map(|name| (name, id)));
    let variables =
        module.buffers.iter().filter_map(|buffer| Some((module.name(buffer.variable?), buffer.ty)));
    let named: BTreeSet<_> =
        structs.chain(variables).filter(|(name, _)| !name.is_empty()).collect();

    let used = |id: u32, ty, offset| Use {
        ty,
        offset,
        strides: module.strides.get(&id).cloned().unwrap_or_default(),
        in_uniform: uniform.contains(&id),
        in_storage: storage.contains(&id),
    };
    let ids = named.iter().filter(|(candidate, _)| *candidate == name).map(|&(_, id)| id);
    let mut uses: Vec<_> = ids.map(|id| used(id, module.types[&id].found.clone(), 0)).collect();
    if uses.is_empty() {
        for block in open_blocks(&module) {
            let Found::Struct { members, .. } = &*module.types[&block].found else { continue };
            let member = members.iter().find(|member| !name.is_empty() && member.name == name);
            uses.extend(member.map(|member| used(block, member.ty.clone(), member.offset)));
        }
    }
    let origin = match module.language {
        Language::Wgsl => Origin::Wgsl,
        Language::Slang => Origin::Slang,
        _ => Origin::Other,
    };
    // The names that a compiler makes up are found too, but not offered.
    let is_offered = |&&(name, id): &&(&str, u32)| {
        let is_wrapper = origin == Origin::Slang
            && SLANG_WRAPPERS.iter().any(|wrapper| name.starts_with(wrapper));
        !is_wrapper && (name != module.name(id) || name == source_name(&module, id))
    };
    let others: BTreeSet<_> = named.iter().filter(is_offered).map(|&(name, _)| name).collect();
    Ok(Declared {
        origin,
        uses,
        others: others.into_iter().map(Into::into).collect(),
        refusal: None,
    })
}

/// The name of a struct as its author wrote it.
fn source_name(module: &Module, id: u32) -> &str {
    let name = module.name(id);
    let stem = match module.language {
        Language::Slang => SLANG_LAYOUTS.iter().find_map(|layout| name.strip_suffix(layout)),
        Language::Hlsl => DXC_BLOCKS.iter().find_map(|block| name.strip_prefix(block)),
        _ => None,
    };
    stem.unwrap_or(name)
}

/// The blocks whose members the shader names as if they were variables.
fn open_blocks(module: &Module) -> BTreeSet<u32> {
    let open = module.buffers.iter().filter(|buffer| {
        buffer.variable.is_some_and(|variable| {
            let (variable, block) = (module.name(variable), module.name(buffer.ty));
            // A `cbuffer`, as glslang, DXC and Slang name it.
            variable.is_empty()
                || block.strip_prefix("type.") == Some(variable)
                || block.starts_with("SLANG_ParameterGroup_")
        })
    });
    open.map(|buffer| buffer.ty).collect()
}

/// The types in the uniform buffers, or in all the others.
fn held_in_buffers(module: &Module, is_uniform: bool) -> BTreeSet<u32> {
    let buffers = module.buffers.iter().filter(|buffer| buffer.is_uniform == is_uniform);
    let (mut pending, mut held) =
        (Vec::from_iter(buffers.map(|buffer| buffer.ty)), BTreeSet::new());
    while let Some(id) = pending.pop() {
        if let Some(ty) = module.types.get(&id).filter(|_| held.insert(id)) {
            pending.extend(&ty.parts);
        }
    }
    held
}

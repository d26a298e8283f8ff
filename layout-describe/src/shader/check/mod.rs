//! Compares a Rust type with the type that a hand-written shader declares.
//!
//! A wrong "passes" is worse than no check. So what a reader cannot judge is an error that says why.

mod compare;
mod error;
mod pairing;
mod shader_types;
mod spirv;
mod wgsl;

use std::format;
use std::vec::Vec;

pub use error::CheckError;

use super::source::Root;
use compare::Comparison;
use shader_types::{Declared, Use};

/// A name stands for one type in each layout, so a real module has far fewer.
const MOST_USES: usize = 64;

/// How many names an error lists.
const MOST_NAMES: usize = 100;

pub fn wgsl(root: Root, source: &str, name: &str) -> Result<(), CheckError> {
    check(root, name, wgsl::find(source, name)?)
}

pub fn spirv(root: Root, module: &[u8], name: &str) -> Result<(), CheckError> {
    check(root, name, spirv::find(module, name)?)
}

/// One Rust type under one rule can fill only some of the buffers that hold a struct. It must fill
/// one of the rule's own kind, if there is any.
fn check((shape, packing): Root, name: &str, declared: Declared) -> Result<(), CheckError> {
    let Declared { origin, mut uses, others, refusal } = declared;
    if uses.len() > MOST_USES {
        return Err(CheckError(format!(
            "`{name}` cannot be checked: it is the name of more than {MOST_USES} types"
        )));
    }
    let is_own_kind =
        |used: &Use| if packing.is_uniform() { used.in_uniform } else { used.in_storage };
    if uses.iter().any(is_own_kind) {
        uses.retain(is_own_kind);
    }
    let comparison = Comparison { origin, packing };
    let differences: Vec<_> =
        uses.iter().filter_map(|used| comparison.whole(shape, used, name).err()).collect();
    let text = match (differences.len() < uses.len(), differences.first()) {
        (true, _) => match differences.iter().find(|difference| difference.is_major) {
            None => match refusal {
                None => return Ok(()),
                Some(why) => {
                    format!("`{name}` agrees with Rust, but the shader is not valid: {why}")
                }
            },
            Some(difference) => format!(
                "`{name}` agrees with one buffer but not with another, so check each by its variable: {}",
                difference.text
            ),
        },
        (false, Some(first)) => first.text.clone(),
        (false, None) if others.is_empty() => format!(
            "the shader has nothing called `{name}` in a buffer, nor any other name: it has no buffer, or was stripped"
        ),
        (false, None) => {
            let more = if others.len() > MOST_NAMES { ", ..." } else { "" };
            let others = Vec::from_iter(others.into_iter().take(MOST_NAMES)).join(", ");
            format!("the shader has nothing called `{name}` in a buffer; it has [{others}{more}]")
        }
    };
    Err(CheckError(text))
}

//! A failure at a known byte. The field that holds that byte is looked up only then, in the shape,
//! so generated code carries no names.

use super::shape::{Kind, Shape};
use crate::wire::{Error, Segment};

pub struct Fault {
    at: u64,
    error: Error,
}

impl Fault {
    #[cold]
    pub(super) fn new(at: u64, error: impl Into<Error>) -> Self {
        Self { at, error: error.into() }
    }

    /// The same fault, in bytes that were taken from a stream at `position`.
    #[cold]
    pub(super) fn rebased(self, position: u64) -> Self {
        Self { at: self.at + position, ..self }
    }

    /// The error, within a value of `shape` that starts at `start`.
    #[cold]
    pub(super) fn locate(self, shape: &Shape, start: u64) -> Error {
        let (at, mut error) = (self.at.saturating_sub(start), self.error);
        let missing = (shape.size as u64).saturating_sub(at);
        if let Some(needed) = error.needed() {
            error = error.followed_by(missing.saturating_sub(needed) as usize);
        }
        let field = descend(shape, at, &mut error);
        error.at(start + field)
    }
}

/// Names the innermost field that holds byte `at`, or that padding there leads up to, and returns its offset.
fn descend(shape: &Shape, at: u64, error: &mut Error) -> u64 {
    let (segment, offset, inner) = match shape.kind {
        Kind::Array { element, stride, .. } => {
            let index = at / stride as u64;
            (Segment::Index(index as usize), index * stride as u64, element)
        }
        Kind::Struct { members: members @ [.., last], .. } => {
            let member = members.iter().find(|member| at < member.end() as u64).unwrap_or(last);
            (Segment::Field(member.name), member.offset as u64, member.shape)
        }
        _ => return 0,
    };
    let within = at.saturating_sub(offset);
    let within = if inner.is_sized() { within.min(inner.size as u64 - 1) } else { within };
    let field = descend(inner, within, error);
    error.enclose(segment);
    offset + field
}

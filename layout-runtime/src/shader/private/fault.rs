//! A failure at a known byte. The field that holds that byte is looked up only then, in the shape,
//! so generated code carries no names.

use layout_describe::shader::shape::{Kind, Shape};

use crate::io::{self, ErrorKind, Reader};
use crate::wire::{Error, Segment};

pub struct Fault {
    at: u64,
    error: Error,
}

impl Fault {
    #[cold]
    pub(in crate::shader) fn new(at: u64, error: impl Into<Error>) -> Self {
        Self { at, error: error.into() }
    }

    /// A failure to read at `position`. If the input ended, the fault is at the first byte missing.
    ///
    /// The error's count cannot give that byte: in a section it is zero, or runs to the section's end.
    #[cold]
    pub(in crate::shader) fn cut(reader: &impl Reader, position: u64, error: io::Error) -> Self {
        let has_ended = matches!(error.kind(), ErrorKind::EndOfStream { .. });
        let end = reader.position() + reader.window().len() as u64;
        Self::new(if has_ended { end } else { position }, error)
    }

    /// The same fault, in bytes that were taken from a stream at `position`.
    #[cold]
    pub(in crate::shader) fn rebased(self, position: u64) -> Self {
        Self { at: self.at + position, ..self }
    }

    /// The error, within a value of `shape` that starts at `start`.
    #[cold]
    pub(in crate::shader) fn locate(self, shape: &Shape, start: u64) -> Error {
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

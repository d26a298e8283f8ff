//! A failure at a known byte. The field that holds that byte is looked up only then, in the shape,
//! so generated code carries no names.

use layout_describe::shader::path::{self, Step};
use layout_describe::shader::type_layout::Shape;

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
        let field = path::to_byte(shape, at, &mut |step| match step {
            Step::Field(name) => error.enclose(Segment::Field(name)),
            Step::Index(index) => error.enclose(Segment::Index(index)),
        });
        error.at(start + field)
    }
}

//! A printable table of a type's offsets, sizes and padding.

use core::fmt;

use super::packing::Packing;
use super::type_layout::{Kind, Matrix, Shape};

pub struct Table {
    pub shape: &'static Shape,
    pub packing: Packing,
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (shape, rule) = (self.shape, self.packing.name());
        let more = if shape.is_sized() { "" } else { " plus its elements" };
        write!(
            f,
            "{shape} ({rule}): size {}{more}, align {}\noffset  size  align  field",
            shape.size, shape.align
        )?;
        rows(shape, 0, 0, f)
    }
}

/// Lists the members of a struct, or of the first element of an array of them.
fn rows(shape: &Shape, base: usize, indent: usize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let Shape { kind: Kind::Struct { members, .. }, size, .. } = *shape.innermost() else {
        return Ok(());
    };
    let padding = |from: usize, to: usize, f: &mut fmt::Formatter<'_>| match to - from {
        0 => Ok(()),
        len => write!(f, "\n{:6}{len:6}{:9}{:indent$}(padding)", base + from, "", ""),
    };
    let mut end = 0;
    for member in members {
        padding(end, member.offset, f)?;
        let (offset, shape) = (base + member.offset, member.shape);
        write!(
            f,
            "\n{offset:6}{:6}{:7}  {:indent$}{}: {shape}",
            shape.size,
            member.align(),
            "",
            member.name
        )?;
        if let Kind::Array { stride, .. } | Kind::Matrix(Matrix { stride, .. }) = shape.kind {
            write!(f, ", stride {stride}")?;
        }
        rows(shape, offset, indent + 2, f)?;
        end = member.end();
    }
    padding(end, size, f)
}

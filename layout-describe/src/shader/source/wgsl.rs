//! WGSL declarations.
//!
//! WGSL has one layout, which is std430's. Anything roomier is reached with `@size` and `@align`,
//! and with a one-field struct around the elements of an array whose stride is too short.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::declarations::{Declarations, MemberNames};
use super::error::SourceError;
use super::language::Language;
use super::packed;
use crate::shader::members::Member;
use crate::shader::packing::Packing;
use crate::shader::type_layout::{Class, Kind, Matrix, Scalar, Shape};

pub(super) fn declare(module: &mut Declarations, shape: &Shape) -> Result<(), SourceError> {
    let padded = native(module, shape)?.size;
    // A nested struct that WGSL makes longer is refused only if it then reaches what follows it.
    match (shape.members().last(), shape.size.next_multiple_of(shape.align)) {
        (Some(last), size) if shape.is_sized() && padded > size => {
            Err(too_long(padded, size, last))
        }
        _ => Ok(()),
    }
}

fn too_long(padded: usize, size: usize, last: &Member) -> SourceError {
    SourceError::new(format!("WGSL pads the struct to {padded} bytes after this, not to {size}"))
        .within(last.name)
}

/// A WGSL type, and the layout that WGSL gives it.
struct Native {
    name: String,
    size: usize,
    /// Without any `@align` within it. naga forgets those of a nested struct, so no offset may rest on them.
    align: usize,
}

fn native(module: &mut Declarations, shape: &Shape) -> Result<Native, SourceError> {
    match shape.kind {
        Kind::Scalar(scalar) => Ok(word(scalar_name(module, scalar)?, shape)),
        Kind::Packed(ty) => packed::declare(module, ty).map(|()| word("u32".into(), shape)),
        Kind::Vector(scalar, len) => vector(module, scalar, len),
        Kind::Matrix(matrix) => {
            // WGSL has no row-major matrix, but the transpose of one has the same bytes.
            let matrix @ Matrix { scalar, columns, rows, stride, .. } =
                if matrix.row_major { matrix.transposed() } else { matrix };
            match vector(module, scalar, rows)? {
                column if column.align == stride => {
                    Ok(Native { name: matrix.to_string(), size: columns * stride, align: stride })
                }
                column => array(module, column, Some(columns), stride, shape.align),
            }
        }
        Kind::Array { element, len, stride, .. } => {
            let element = native(module, element)?;
            array(module, element, len, stride, shape.align)
        }
        Kind::Struct { name, members, .. } => structure(module, name, members, shape),
    }
}

/// A scalar of this `shape`, which is called `name` unless it is atomic.
fn word(name: String, shape: &Shape) -> Native {
    let name = if shape.is_atomic { format!("atomic<{name}>") } else { name };
    Native { name, size: shape.size, align: shape.align }
}

/// The comment after a member whose type is not what Rust has.
fn remark(shape: &Shape) -> String {
    match shape.innermost().kind {
        Kind::Matrix(matrix) if matrix.row_major => {
            format!(" // the transpose of a {matrix}: multiply as `v * m`")
        }
        _ => String::new(),
    }
}

fn scalar_name(module: &mut Declarations, scalar: Scalar) -> Result<String, SourceError> {
    match (scalar.class, scalar.size) {
        // A buffer cannot hold a WGSL `bool`, and these are its bytes.
        (Class::Bool, _) => return Ok("u32".into()),
        (Class::Float, 2) => module.require("enable f16;"),
        (Class::Address, _) => {
            return Err(SourceError::new("WGSL has no buffer pointers: use an index"));
        }
        (_, 4) => {}
        _ => return Err(SourceError::new(format!("WGSL has no `{scalar}`: use a 32-bit type"))),
    }
    Ok(scalar.to_string())
}

fn vector(module: &mut Declarations, scalar: Scalar, len: usize) -> Result<Native, SourceError> {
    let Shape { size, align, .. } = Shape::vector(scalar, len, Packing::Std430);
    Ok(Native { name: format!("vec{len}<{}>", scalar_name(module, scalar)?), size, align })
}

fn array(
    module: &mut Declarations,
    mut element: Native,
    len: Option<usize>,
    stride: usize,
    align: usize,
) -> Result<Native, SourceError> {
    let own = element.size.next_multiple_of(element.align);
    if own > stride || stride % element.align != 0 {
        return Err(SourceError::new(format!(
            "WGSL puts one `{}` every {own} bytes, not every {stride}",
            element.name
        )));
    }
    if own < stride {
        let align = align.max(element.align);
        let name = format!(
            "Stride{stride}_{}",
            element.name.replace(['<', ','], "_").replace(['>', ' '], "")
        );
        let name = module.declare_struct(
            &name,
            &format!("    @align({align}) @size({stride}) value: {},\n", element.name),
        )?;
        element = Native { name, size: stride, ..element };
    }
    let name = len.map_or_else(
        || format!("array<{}>", element.name),
        |len| format!("array<{}, {len}>", element.name),
    );
    Ok(Native { name, size: len.unwrap_or(0) * stride, align: element.align })
}

fn structure(
    module: &mut Declarations,
    name: &str,
    members: &[Member],
    shape: &Shape,
) -> Result<Native, SourceError> {
    let mut names = MemberNames::new(Language::Wgsl, members)?;
    let mut parts = Vec::new();
    for (member, name) in members.iter().zip(names.0.clone()) {
        parts.push((
            member,
            name,
            native(module, member.shape).map_err(|error| error.within(member.name))?,
        ));
    }
    let own_align = parts.iter().map(|(.., ty)| ty.align).max().unwrap_or(1);
    let align = own_align.max(shape.align);
    let size = shape.size.next_multiple_of(shape.align);
    // The first member carries the struct's alignment.
    let mut attributes =
        if align > own_align { format!("@align({align}) ") } else { String::new() };
    let mut lines = String::new();
    if let offset @ 1.. = members[0].offset {
        let unit = if offset % 4 == 0 && align >= 4 { "u32" } else { "f16" };
        lines += &format!(
            "    {}@size({offset}) {}: {unit},\n",
            core::mem::take(&mut attributes),
            names.padding()
        );
    }
    let mut end = 0;
    for (index, (member, name, ty)) in parts.iter().enumerate() {
        let (offset, refuse) = (member.offset, |error: SourceError| Err(error.within(member.name)));
        if offset % ty.align != 0 {
            return refuse(SourceError::misaligned(Language::Wgsl, &ty.name, ty.align, offset));
        }
        if offset < end {
            return refuse(SourceError::overlapping(Language::Wgsl, offset, end));
        }
        end = offset + ty.size;
        let (next, next_align) =
            parts.get(index + 1).map_or((size, align), |(next, _, ty)| (next.offset, ty.align));
        if end.next_multiple_of(next_align) < next && member.shape.is_sized() {
            attributes += &format!("@size({}) ", next - offset);
        }
        let (attributes, remark) = (core::mem::take(&mut attributes), remark(member.shape));
        lines += &format!("    {attributes}{name}: {},{remark}\n", ty.name);
    }
    if shape.is_sized() && end.next_multiple_of(align) > size {
        return Err(too_long(end.next_multiple_of(align), size, &members[members.len() - 1]));
    }
    Ok(Native {
        name: module.declare_struct(name, &lines)?,
        size: end.max(size).next_multiple_of(align),
        align: own_align,
    })
}

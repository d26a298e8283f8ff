//! WGSL declarations.
//!
//! WGSL has one layout, which is std430's. Anything roomier is reached with `@size` and `@align`,
//! and with a one-field struct around the elements of an array whose stride is too short.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::{Language, MemberNames, Module, SourceError, unpack};
use crate::shader::shape::{Class, Kind, Member, Packing, Scalar, Shape};

pub(in crate::shader) fn wgsl(shape: &Shape) -> Result<String, SourceError> {
    let mut module = Module::new(Language::Wgsl);
    native(&mut module, shape).map_err(|error| error.within_root(shape))?;
    Ok(module.finish())
}

/// A WGSL type, and the layout that WGSL gives it.
struct Native {
    name: String,
    size: usize,
    /// Without any `@align` within it. naga forgets those of a nested struct, so no offset may rest on them.
    align: usize,
}

fn native(module: &mut Module, shape: &Shape) -> Result<Native, SourceError> {
    match shape.kind {
        Kind::Scalar(scalar) => {
            Ok(Native { name: scalar_name(module, scalar)?, size: scalar.size, align: scalar.size })
        }
        Kind::Packed(packed) => unpack::declare(module, packed)
            .and_then(|()| native(module, &Shape::scalar(Scalar::UINT))),
        Kind::Vector(scalar, len) => vector(module, scalar, len),
        Kind::Matrix { row_major: true, .. } => Err(SourceError::new(
            "WGSL has no row-major matrix: remove `row_major`, or transpose in the shader",
        )),
        Kind::Matrix { scalar, columns, rows, stride, .. } => match vector(module, scalar, rows)? {
            column if column.align == stride => Ok(Native {
                name: format!("mat{columns}x{rows}<{scalar}>"),
                size: columns * stride,
                align: stride,
            }),
            column => array(module, column, Some(columns), stride, shape.align),
        },
        Kind::Array { element, len, stride, .. } => {
            let element = native(module, element)?;
            array(module, element, len, stride, shape.align)
        }
        Kind::Struct { name, members, .. } => structure(module, name, members, shape),
    }
}

fn scalar_name(module: &mut Module, scalar: Scalar) -> Result<String, SourceError> {
    match (scalar.class, scalar.size) {
        // A buffer cannot hold a WGSL `bool`, and these are its bytes.
        (Class::Bool, _) => return Ok("u32".into()),
        (Class::Float, 2) => _ = module.directives.insert("enable f16;"),
        (_, 4) => {}
        _ => return Err(SourceError::new(format!("WGSL has no `{scalar}`: use a 32-bit type"))),
    }
    Ok(scalar.to_string())
}

fn vector(module: &mut Module, scalar: Scalar, len: usize) -> Result<Native, SourceError> {
    let Shape { size, align, .. } = Shape::vector(scalar, len, Packing::Std430);
    Ok(Native { name: format!("vec{len}<{}>", scalar_name(module, scalar)?), size, align })
}

fn array(
    module: &mut Module,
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
            "",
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
    module: &mut Module,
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
        let (offset, refuse) =
            (member.offset, |cause: String| Err(SourceError::new(cause).within(member.name)));
        if offset % ty.align != 0 {
            return refuse(format!(
                "WGSL aligns `{}` to {} bytes, so it cannot be at offset {offset}",
                ty.name, ty.align
            ));
        }
        if offset < end {
            return refuse(format!(
                "WGSL does not reuse padding, so this cannot be at offset {offset}, before {end}"
            ));
        }
        end = offset + ty.size;
        let (next, next_align) =
            parts.get(index + 1).map_or((size, align), |(next, _, ty)| (next.offset, ty.align));
        if end.next_multiple_of(next_align) < next && member.shape.is_sized() {
            attributes += &format!("@size({}) ", next - offset);
        }
        lines += &format!("    {}{name}: {},\n", core::mem::take(&mut attributes), ty.name);
    }
    if shape.is_sized() && end.next_multiple_of(align) > size {
        let cause = format!(
            "WGSL pads the struct to {} bytes after this, not to {size}",
            end.next_multiple_of(align)
        );
        return Err(SourceError::new(cause).within(members[members.len() - 1].name));
    }
    Ok(Native {
        name: module.declare_struct(name, &lines, "")?,
        size: end.max(size).next_multiple_of(align),
        align: own_align,
    })
}

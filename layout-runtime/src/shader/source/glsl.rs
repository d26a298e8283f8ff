//! GLSL declarations.

use alloc::string::{String, ToString};
use alloc::{format, vec};

use super::{Declaration, Language, MemberNames, Module, SourceError, unpack};
use crate::shader::shape::{Class, Kind, Member, Packing, Scalar, Shape};

pub(in crate::shader) fn glsl(
    shape: &Shape,
    packing: Packing,
    rule: &str,
) -> Result<String, SourceError> {
    let mut writer = Glsl { module: Module::new(Language::Glsl), packing };
    if packing == Packing::Scalar {
        writer.module.directives.insert("#extension GL_EXT_scalar_block_layout : require");
    }
    // A struct can hold neither a runtime-sized array nor a `row_major` qualifier. A block can.
    match (shape.kind, majors(shape).row) {
        (Kind::Struct { name, members, .. }, row_major) if row_major || !shape.is_sized() => {
            writer.block(name, members, shape, rule).map_err(|error| error.within(name))?;
        }
        (_, true) => {
            return Err(SourceError::new(
                "only a block can be row-major in GLSL: make this the field of a struct",
            ));
        }
        _ => drop(writer.type_name(shape).map_err(|error| error.within_root(shape))?),
    }
    Ok(writer.module.finish())
}

/// Which kinds of matrix a type holds.
#[derive(Clone, Copy, Default)]
struct Majors {
    row: bool,
    column: bool,
}

fn majors(shape: &Shape) -> Majors {
    match shape.innermost().kind {
        Kind::Matrix { row_major, .. } => Majors { row: row_major, column: !row_major },
        Kind::Struct { members, .. } => {
            members.iter().map(|member| majors(member.shape)).fold(Majors::default(), |a, b| {
                Majors { row: a.row || b.row, column: a.column || b.column }
            })
        }
        _ => Majors::default(),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Container {
    Struct,
    Block,
}

struct Glsl {
    module: Module,
    packing: Packing,
}

impl Glsl {
    fn block(
        &mut self,
        name: &str,
        members: &[Member],
        shape: &Shape,
        rule: &str,
    ) -> Result<String, SourceError> {
        let lines = self.members(members, shape, Container::Block)?;
        let storage =
            if self.packing == Packing::Std140 && shape.is_sized() { "uniform" } else { "buffer" };
        self.module.declare(name, |name| {
            let binding = Language::Glsl.global_name(&format!("{name}_BINDING"))?;
            let default = format!("#ifndef {binding}\n#define {binding} binding = 0\n#endif\n");
            Ok(Declaration {
                text: format!(
                    "{default}layout({rule}, {binding}) {storage} {name} {{\n{lines}}};\n"
                ),
                names: vec![name.into()],
            })
        })
    }

    fn members(
        &mut self,
        members: &[Member],
        shape: &Shape,
        container: Container,
    ) -> Result<String, SourceError> {
        let mut names = MemberNames::new(Language::Glsl, members)?;
        let (mut lines, mut end, align) =
            (String::new(), 0_usize, shape.natural_align(self.packing));
        for (index, member) in members.iter().enumerate() {
            let ty = self.type_name(member.shape).map_err(|error| error.within(member.name))?;
            if end.next_multiple_of(member.shape.natural_align(self.packing)) != member.offset {
                lines += &self.padding(end, member.offset, align, &mut names);
            }
            let qualifier = match (container, majors(member.shape)) {
                (Container::Block, Majors { row: true, column: true }) => {
                    return Err(SourceError::new(
                        "GLSL cannot mix row-major and column-major matrices in a nested struct",
                    )
                    .within(member.name));
                }
                (Container::Block, Majors { row: true, .. }) => "layout(row_major) ",
                _ => "",
            };
            lines +=
                &format!("    {qualifier}{ty} {}{};\n", names.0[index], dimensions(member.shape));
            end = member.end();
        }
        let unprompted =
            if self.packing == Packing::Scalar { end } else { end.next_multiple_of(align) };
        if shape.is_sized() && unprompted != shape.size {
            lines += &self.padding(end, shape.size, align, &mut names);
        }
        Ok(lines)
    }

    /// Members that fill `from..to`, and need no more alignment than the struct's `align`.
    fn padding(
        &mut self,
        mut from: usize,
        to: usize,
        align: usize,
        names: &mut MemberNames,
    ) -> String {
        // Under std140 an array's elements are 16 bytes apart, whatever they are.
        let widest = if self.packing == Packing::Std140 { 16 } else { align.min(4) };
        let mut lines = String::new();
        while from < to {
            let size = [16, 4, 2]
                .into_iter()
                .find(|&size| size <= widest && from % size == 0 && from + size <= to)
                .unwrap_or(1);
            let count = if size == widest { (to - from) / size } else { 1 };
            let ty = if size == 16 {
                "uvec4".into()
            } else {
                self.scalar(Scalar { class: Class::Unsigned, size }).0
            };
            let dimension = if count > 1 { format!("[{count}]") } else { String::new() };
            lines += &format!("    {ty} {}{dimension};\n", names.padding());
            from += size * count;
        }
        lines
    }

    /// The name of the type under all of `shape`'s arrays.
    fn type_name(&mut self, shape: &Shape) -> Result<String, SourceError> {
        Ok(match shape.kind {
            Kind::Scalar(scalar) => self.scalar(scalar).0,
            Kind::Packed(packed) => {
                unpack::declare(&mut self.module, packed).map(|()| "uint".into())?
            }
            Kind::Vector(scalar, len) => format!("{}vec{len}", self.scalar(scalar).1),
            Kind::Matrix { scalar, columns, rows, .. } if columns == rows => {
                format!("{}mat{columns}", self.scalar(scalar).1)
            }
            Kind::Matrix { scalar, columns, rows, .. } => {
                format!("{}mat{columns}x{rows}", self.scalar(scalar).1)
            }
            Kind::Array { element, .. } => self.type_name(element)?,
            Kind::Struct { name, members, .. } => {
                let lines = self.members(members, shape, Container::Struct)?;
                self.module.declare_struct(name, &lines, ";")?
            }
        })
    }

    /// The scalar's name, and the prefix of its vectors and matrices.
    fn scalar(&mut self, scalar: Scalar) -> (String, String) {
        let (name, prefix) = match (scalar.class, scalar.size) {
            (Class::Bool, _) => ("bool", "b"),
            (Class::Float, 4) => ("float", ""),
            (Class::Float, 8) => ("double", "d"),
            (Class::Signed, 4) => ("int", "i"),
            (Class::Unsigned, 4) => ("uint", "u"),
            (class, size) => {
                self.module
                    .directives
                    .insert("#extension GL_EXT_shader_explicit_arithmetic_types : require");
                let name = match class {
                    Class::Float => "float",
                    Class::Signed => "int",
                    _ => "uint",
                };
                return (format!("{name}{}_t", 8 * size), scalar.to_string());
            }
        };
        (name.into(), prefix.into())
    }
}

/// `[2][3]`, or `[]` for a runtime-sized array.
fn dimensions(shape: &Shape) -> String {
    match shape.kind {
        Kind::Array { element, len: Some(len), .. } => format!("[{len}]{}", dimensions(element)),
        Kind::Array { element, len: None, .. } => format!("[]{}", dimensions(element)),
        _ => String::new(),
    }
}

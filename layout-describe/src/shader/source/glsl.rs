//! GLSL declarations.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};

use super::declarations::{Declaration, Declarations};
use super::error::SourceError;
use super::language::Language;
use super::structs::Structs;
use crate::shader::members::Member;
use crate::shader::packing::Packing;
use crate::shader::type_layout::{Class, Kind, Matrix, Scalar, Shape};

/// How a shader names the members of a block.
#[derive(Clone, Copy, PartialEq)]
pub enum BlockNames {
    /// As globals.
    Global,
    /// Through an instance of the block, so that they clash with nothing.
    Instanced,
}

/// The blocks declared so far. The place of each is its default binding.
pub(super) struct Blocks {
    names: BlockNames,
    declared: Vec<(&'static str, Packing, String)>,
}

impl Blocks {
    pub fn new(names: BlockNames) -> Self {
        Self { names, declared: Vec::new() }
    }
}

pub(super) fn declare(
    module: &mut Declarations,
    blocks: &mut Blocks,
    shape: &Shape,
    packing: Packing,
) -> Result<(), SourceError> {
    let target = match packing {
        Packing::HlslConstant => Packing::Std140,
        Packing::HlslStructured => Packing::Scalar,
        own => own,
    };
    if target == Packing::Scalar {
        module.require("#extension GL_EXT_scalar_block_layout : require");
    }
    let mut structs = Structs { module, target, spell };
    // A struct can hold neither a runtime-sized array nor a `row_major` qualifier. A block can.
    match (shape.kind, majors(shape).row) {
        (Kind::Struct { name, .. }, row_major) if row_major || !shape.is_sized() => {
            let block = (name, target, structs.members(shape, qualifier)?.0);
            if !blocks.declared.contains(&block) {
                let is_uniform = target.is_uniform() && shape.is_sized();
                let storage = if is_uniform { "uniform" } else { "buffer" };
                module.declare(name, |name| blocks.next(name, target, storage, &block.2))?;
                blocks.declared.push(block);
            }
            Ok(())
        }
        (_, true) => Err(SourceError::new(
            "only a block can be row-major in GLSL: make this the field of a struct",
        )),
        _ => structs.native(shape).map(drop),
    }
}

impl Blocks {
    fn next(
        &self,
        name: &str,
        target: Packing,
        storage: &str,
        lines: &str,
    ) -> Result<Declaration, SourceError> {
        let binding = Language::Glsl.global_name(&format!("{name}_BINDING"))?;
        let (rule, index) = (target.name(), self.declared.len());
        let mut text = format!("#ifndef {binding}\n#define {binding} binding = {index}\n#endif\n");
        text += &format!("layout({rule}, {binding}) {storage} {name} {{\n{lines}}}");
        let mut names = vec![name.into()];
        if self.names == BlockNames::Instanced {
            let instance = Language::Glsl.global_name(&format!("{name}_data"))?;
            text += &format!(" {instance}");
            names.push(instance);
        }
        Ok(Declaration { text: text + ";\n", names })
    }
}

/// Which kinds of matrix a type holds.
#[derive(Clone, Copy, Default)]
struct Majors {
    row: bool,
    column: bool,
}

fn majors(shape: &Shape) -> Majors {
    match shape.innermost().kind {
        Kind::Matrix(Matrix { row_major, .. }) => Majors { row: row_major, column: !row_major },
        Kind::Struct { members, .. } => {
            members.iter().map(|member| majors(member.shape)).fold(Majors::default(), |a, b| {
                Majors { row: a.row || b.row, column: a.column || b.column }
            })
        }
        _ => Majors::default(),
    }
}

/// The qualifier of a block's member, which holds for every matrix within it.
fn qualifier(member: &Member) -> Result<&'static str, SourceError> {
    match majors(member.shape) {
        Majors { row: true, column: true } => Err(SourceError::new(
            "GLSL cannot mix row-major and column-major matrices in a nested struct",
        )),
        Majors { row: true, .. } => Ok("layout(row_major) "),
        _ => Ok(""),
    }
}

fn spell(module: &mut Declarations, kind: Kind) -> Result<String, SourceError> {
    Ok(match kind {
        Kind::Scalar(scalar) => scalar_name(module, scalar).0,
        Kind::Vector(scalar, len) => format!("{}vec{len}", scalar_name(module, scalar).1),
        Kind::Matrix(Matrix { scalar, columns, rows, .. }) if columns == rows => {
            format!("{}mat{columns}", scalar_name(module, scalar).1)
        }
        Kind::Matrix(Matrix { scalar, columns, rows, .. }) => {
            format!("{}mat{columns}x{rows}", scalar_name(module, scalar).1)
        }
        _ => unreachable!("only scalars, vectors and matrices are built in"),
    })
}

/// The scalar's name, and the prefix of its vectors and matrices.
fn scalar_name(module: &mut Declarations, scalar: Scalar) -> (String, String) {
    let (name, prefix) = match (scalar.class, scalar.size) {
        (Class::Bool, _) => ("bool", "b"),
        (Class::Float, 4) => ("float", ""),
        (Class::Float, 8) => ("double", "d"),
        (Class::Signed, 4) => ("int", "i"),
        (Class::Unsigned, 4) => ("uint", "u"),
        (class, size) => {
            module.require("#extension GL_EXT_shader_explicit_arithmetic_types : require");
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

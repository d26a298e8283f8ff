//! HLSL declarations, which Slang reads too.

use alloc::format;
use alloc::string::String;

use super::declarations::Declarations;
use super::error::SourceError;
use super::structs::Structs;
use crate::shader::packing::Packing;
use crate::shader::type_layout::{Class, Kind, Scalar, Shape};

/// Declares `shape` for a `ConstantBuffer` under the rules of uniforms, and otherwise for a `StructuredBuffer`.
pub(super) fn declare(
    module: &mut Declarations,
    shape: &Shape,
    packing: Packing,
) -> Result<(), SourceError> {
    if let (Some(last), false) = (shape.members().last(), shape.is_sized()) {
        let cause = "an HLSL struct cannot end in a runtime-sized array: give the elements a `StructuredBuffer` of their own";
        return Err(SourceError::new(cause).within(last.name));
    }
    let target = if packing.is_uniform() { Packing::HlslConstant } else { Packing::HlslStructured };
    Structs { module, target, spell }.native(shape).map(drop)
}

fn spell(_: &mut Declarations, kind: Kind) -> Result<String, SourceError> {
    Ok(match kind {
        Kind::Vector(scalar, len) => format!("{}{len}", scalar_name(scalar)?),
        // The major is spelt out, since a compiler's flag or a pragma can change the default.
        Kind::Matrix(matrix) => {
            let major = if matrix.row_major { "row_major" } else { "column_major" };
            format!("{major} {}{}x{}", scalar_name(matrix.scalar)?, matrix.rows, matrix.columns)
        }
        Kind::Scalar(scalar) => scalar_name(scalar)?.into(),
        _ => unreachable!("only scalars, vectors and matrices are built in"),
    })
}

fn scalar_name(scalar: Scalar) -> Result<&'static str, SourceError> {
    Ok(match (scalar.class, scalar.size) {
        (Class::Bool, _) => "bool",
        // Not `half`, which is silently 32 bits unless the compiler is told otherwise.
        (Class::Float, 2) => "float16_t",
        (Class::Float, 4) => "float",
        (Class::Float, 8) => "double",
        (Class::Signed, 2) => "int16_t",
        (Class::Signed, 4) => "int",
        (Class::Signed, 8) => "int64_t",
        (Class::Unsigned, 2) => "uint16_t",
        (Class::Unsigned, 4) => "uint",
        (Class::Unsigned | Class::Address, 8) => "uint64_t",
        _ => return Err(SourceError::new(format!("HLSL has no `{scalar}`: use a wider type"))),
    })
}

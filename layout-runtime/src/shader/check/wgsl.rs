//! Finds a type in WGSL, as naga lays it out.

use std::rc::Rc;
use std::vec::Vec;

use naga::{ArraySize, ScalarKind, TypeInner};

use super::{CheckError, Declared, Found, FoundMember};
use crate::shader::shape::{Class, Packing, Scalar, Shape};

pub(super) fn find(source: &str, name: &str) -> Result<Declared, CheckError> {
    let module = naga::front::wgsl::parse_str(source)
        .map_err(|error| CheckError(error.emit_to_string(source)))?;
    // naga lists each type after those that it holds.
    let mut types = Vec::new();
    for (_, ty) in module.types.iter() {
        types.push(Rc::new(convert(ty, &types).unwrap_or(Found::Other)));
    }
    let structs = module.types.iter().filter_map(|(handle, ty)| Some((ty.name.as_ref()?, handle)));
    let variables = module
        .global_variables
        .iter()
        .filter_map(|(_, variable)| Some((variable.name.as_ref()?, variable.ty)));
    let named: Vec<_> = structs.chain(variables).collect();
    let wanted = named.iter().find(|(candidate, _)| *candidate == name).map(|&(_, handle)| handle);
    let strides = module.types.iter().filter_map(|(_, ty)| match ty.inner {
        TypeInner::Array { base, stride, .. }
            if Some(base) == wanted && module.types[base].name.is_some() =>
        {
            Some(stride as usize)
        }
        _ => None,
    });
    Ok(Declared {
        types: wanted.iter().map(|handle| types[handle.index()].clone()).collect(),
        strides: strides.collect(),
        others: named.iter().map(|&(name, _)| name.clone()).collect(),
    })
}

fn convert(ty: &naga::Type, earlier: &[Rc<Found>]) -> Option<Found> {
    Some(match ty.inner {
        TypeInner::Scalar(of) | TypeInner::Atomic(of) => Found::Scalar(scalar(of)?),
        TypeInner::Vector { size, scalar: of } => Found::Vector(scalar(of)?, size as usize),
        TypeInner::Matrix { columns, rows, scalar: of } => {
            let (scalar, columns, rows) = (scalar(of)?, columns as usize, rows as usize);
            Found::Matrix {
                scalar,
                columns,
                rows,
                row_major: false,
                stride: Shape::vector(scalar, rows, Packing::Std430).align,
            }
        }
        TypeInner::Array { base, size, stride } => {
            let len = match size {
                ArraySize::Constant(len) => Some(len.get() as usize),
                ArraySize::Dynamic => None,
                ArraySize::Pending(_) => return None,
            };
            Found::Array {
                element: earlier.get(base.index())?.clone(),
                len,
                stride: stride as usize,
            }
        }
        TypeInner::Struct { ref members, span } => {
            let member = |member: &naga::StructMember| {
                let (name, offset) =
                    (member.name.clone().unwrap_or_default(), member.offset as usize);
                Some(FoundMember { name, offset, ty: earlier.get(member.ty.index())?.clone() })
            };
            let members = members.iter().map(member).collect::<Option<_>>()?;
            Found::Struct {
                name: ty.name.clone().unwrap_or_default(),
                members,
                size: Some(span as usize),
            }
        }
        _ => return None,
    })
}

/// `None` for a `bool`, which a WGSL buffer cannot hold.
fn scalar(scalar: naga::Scalar) -> Option<Scalar> {
    let class = match scalar.kind {
        ScalarKind::Uint => Class::Unsigned,
        ScalarKind::Sint => Class::Signed,
        ScalarKind::Float => Class::Float,
        _ => return None,
    };
    Some(Scalar { class, size: scalar.width.into() })
}

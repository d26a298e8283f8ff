//! Finds a type in WGSL, as both naga and the specification lay it out.

mod alignment;
mod holding;
mod parse;
mod uniform;

use std::format;
use std::rc::Rc;
use std::string::String;
use std::vec::Vec;

use naga::{
    AddressSpace, ArraySize, GlobalVariable, Handle, Module, ScalarKind, StructMember, TypeInner,
};

use super::error::CheckError;
use super::shader_types::{DEEPEST, Declared, Found, FoundMember, LONGEST_NAME, Origin, Use};
use crate::shader::packing::Packing;
use crate::shader::type_layout::{Class, Matrix, Scalar, Shape};
use uniform::Rules;

/// A type, with the size and alignment that the specification gives it.
struct Type {
    found: Rc<Found>,
    size: usize,
    align: usize,
    depth: usize,
}

impl Type {
    fn new(found: Found, size: usize, align: usize) -> Self {
        Self { found: Rc::new(found), size, align, depth: 0 }
    }

    fn unsettled(why: String) -> Self {
        Self::new(Found::Unsettled(why), 0, 1)
    }
}

pub(super) fn find(source: &str, name: &str) -> Result<Declared, CheckError> {
    let (rules, source) = Rules::take_from(source);
    let module = parse::parse(&source)?;
    let types = convert_all(&source, &module)?;
    let structs = module.types.iter().filter_map(|(handle, ty)| Some((ty.name.as_ref()?, handle)));
    let variables = module.global_variables.iter().filter_map(|(_, variable)| {
        Some((variable.name.as_ref()?, one_binding(&module, variable.ty)))
    });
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
    let used = wanted.map(|handle| Use {
        ty: types[handle.index()].found.clone(),
        offset: 0,
        strides: strides.collect(),
        in_uniform: true,
        in_storage: true,
    });
    let others = named.iter().map(|&(name, _)| name.clone()).collect();
    let refusal = wanted.and_then(|ty| rules.refusal(&module, buffers_of(&module, name, ty)));
    Ok(Declared { origin: Origin::Wgsl, uses: used.into_iter().collect(), others, refusal })
}

/// The variable called `name`, or all that hold `ty` if it is the struct of that name.
fn buffers_of<'a>(
    module: &'a Module,
    name: &str,
    ty: Handle<naga::Type>,
) -> impl Iterator<Item = &'a GlobalVariable> {
    let is_struct = module.types[ty].name.as_deref() == Some(name);
    let holders = holding::holders_of(module, ty);
    module.global_variables.iter().map(|(_, variable)| variable).filter(move |variable| {
        if is_struct {
            holders[variable.ty.index()]
        } else {
            variable.name.as_deref() == Some(name)
        }
    })
}

/// The type of one buffer of a variable, which may be an array of them.
fn one_binding(module: &Module, ty: Handle<naga::Type>) -> Handle<naga::Type> {
    if let TypeInner::BindingArray { base, .. } = module.types[ty].inner { base } else { ty }
}

fn convert_all(source: &str, module: &Module) -> Result<Vec<Type>, CheckError> {
    let stated = alignment::stated(source, module).ok_or_else(|| {
        CheckError(
            "the shader cannot be checked: the value of an `@align` cannot be worked out".into(),
        )
    })?;
    let buffers = module.global_variables.iter().map(|(_, variable)| variable).filter(|variable| {
        !matches!(variable.space, AddressSpace::Private | AddressSpace::WorkGroup)
    });
    let (mut types, in_buffers) = (Vec::new(), holding::held_by(module, buffers));
    for (handle, ty) in module.types.iter() {
        let (name, index) = (ty.name.as_deref().unwrap_or_default(), handle.index());
        let converted = match &ty.inner {
            TypeInner::Struct { members, .. }
                if !in_buffers[index] && members.iter().any(|member| member.binding.is_some()) =>
            {
                Some(Type::unsettled(format!(
                    "`{name}` is a vertex or stage input or output, with `@location` or `@builtin`, and in no buffer: \
                     a vertex buffer's offsets come from its attributes"
                )))
            }
            TypeInner::Struct { members, span } => {
                structure(name, members, *span as usize, stated.get(&index).copied(), &types)
            }
            &TypeInner::Array { base, size, stride } => {
                types.get(base.index()).map(|element| array(element, size, stride as usize))
            }
            inner => builtin(inner),
        };
        types.push(match converted {
            Some(ty) if ty.depth <= DEEPEST => ty,
            Some(_) => Type::new(Found::too_deep(), 0, 1),
            None => Type::new(Found::Other, 0, 1),
        });
    }
    Ok(types)
}

fn builtin(inner: &TypeInner) -> Option<Type> {
    let (found, shape) = match *inner {
        TypeInner::Scalar(of) | TypeInner::Atomic(of) => {
            (Found::Scalar(scalar(of)?), Shape::vector(scalar(of)?, 1, Packing::Std430))
        }
        TypeInner::Vector { size, scalar: of } => {
            let (scalar, len) = (scalar(of)?, size as usize);
            (Found::Vector(scalar, len), Shape::vector(scalar, len, Packing::Std430))
        }
        TypeInner::Matrix { columns, rows, scalar: of } => {
            let (scalar, columns, rows) = (scalar(of)?, columns as usize, rows as usize);
            let stride = Packing::Std430.vector_align(scalar.size, rows);
            let matrix = Matrix { scalar, columns, rows, row_major: false, stride };
            (Found::Matrix(matrix), Shape::matrix(matrix, Packing::Std430))
        }
        _ => return None,
    };
    Some(Type::new(found, shape.size, shape.align))
}

fn array(element: &Type, size: ArraySize, stride: usize) -> Type {
    let len = match size {
        ArraySize::Constant(len) => Some(len.get() as usize),
        ArraySize::Dynamic => None,
        ArraySize::Pending(_) => return Type::unsettled("its length is an `override`".into()),
    };
    let specified = element.size.next_multiple_of(element.align);
    if specified > stride {
        let what = format!("naga gives an array of `{}` a stride of {stride}", element.found);
        return disagreement(&what, specified);
    }
    let found = Found::Array { element: element.found.clone(), len, stride };
    let size = len.unwrap_or(1).saturating_mul(stride);
    Type { depth: element.depth + 1, ..Type::new(found, size, element.align) }
}

fn structure(
    name: &str,
    members: &[StructMember],
    span: usize,
    stated_align: Option<usize>,
    earlier: &[Type],
) -> Option<Type> {
    let (mut end, mut align, mut depth) = (0, stated_align.unwrap_or(1), 0);
    let mut found = Vec::new();
    for member in members {
        let (ty, offset) = (earlier.get(member.ty.index())?, member.offset as usize);
        let member = member.name.clone().unwrap_or_default();
        let specified = offset.max(end).next_multiple_of(ty.align);
        if specified != offset {
            return Some(disagreement(
                &format!("naga puts `{name}.{member}` at {offset}"),
                specified,
            ));
        }
        if let Found::Unsettled(_) = *ty.found {
            return Some(Type { found: ty.found.clone(), size: 0, align: 1, depth: 0 });
        }
        (end, align, depth) = (offset + ty.size, align.max(ty.align), depth.max(ty.depth + 1));
        found.push(FoundMember { name: member, offset, ty: ty.found.clone() });
    }
    let name = name.chars().take(LONGEST_NAME).collect();
    let size = span.max(end).next_multiple_of(align);
    let found = Found::Struct { name, members: found, size: Some(size) };
    Some(Type { depth, ..Type::new(found, size, align) })
}

fn disagreement(by_naga: &str, specified: usize) -> Type {
    Type::unsettled(format!(
        "the compilers disagree, since naga forgets an `@align` within a nested struct: {by_naga}, \
         where tint has {specified}. Repeat the `@align` on the member that holds that struct"
    ))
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

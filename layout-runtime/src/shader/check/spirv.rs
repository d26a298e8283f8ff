//! Finds a type in SPIR-V, as its decorations lay it out.
//!
//! naga is not used for this: its types have no matrix stride or major, which are just the things
//! that go wrong, and it refuses std140's two-row matrices and 8-bit integers.

use std::collections::BTreeMap;
use std::format;
use std::rc::Rc;
use std::string::String;
use std::vec::Vec;

use super::{CheckError, Declared, Found, FoundMember};
use crate::shader::shape::{Class, Scalar};

const MAGIC: u32 = 0x0723_0203;
const HEADER_WORDS: usize = 5;

/// The specification's limit on struct nesting. It bounds our recursion too.
const DEEPEST: usize = 255;

// Opcodes.
const NAME: u32 = 5;
const MEMBER_NAME: u32 = 6;
const TYPE_INT: u32 = 21;
const TYPE_FLOAT: u32 = 22;
const TYPE_VECTOR: u32 = 23;
const TYPE_MATRIX: u32 = 24;
const TYPE_ARRAY: u32 = 28;
const TYPE_RUNTIME_ARRAY: u32 = 29;
const TYPE_STRUCT: u32 = 30;
const TYPE_POINTER: u32 = 32;
const CONSTANT: u32 = 43;
const SPEC_CONSTANT: u32 = 50;
const VARIABLE: u32 = 59;
const DECORATE: u32 = 71;
const MEMBER_DECORATE: u32 = 72;

// Decorations.
const ROW_MAJOR: u32 = 4;
const ARRAY_STRIDE: u32 = 6;
const MATRIX_STRIDE: u32 = 7;
const OFFSET: u32 = 35;

/// An id, or one member of it.
type Target = (u32, Option<u32>);

/// Names and decorations come before types in a module, and each type after those that it holds.
#[derive(Default)]
struct Module {
    names: BTreeMap<Target, String>,
    decorations: BTreeMap<(Target, u32), u32>,
    constants: BTreeMap<u32, u32>,
    /// Types that have an explicit layout, each with its depth. Pointers and variables stand for their targets.
    types: BTreeMap<u32, (Rc<Found>, usize)>,
}

pub(super) fn find(bytes: &[u8], name: &str) -> Result<Declared, CheckError> {
    let module = parse(bytes)?;
    let named =
        module.types.iter().filter_map(|(&id, (ty, _))| Some((module.names.get(&(id, None))?, ty)));
    let types: Vec<_> = named
        .clone()
        .filter(|(candidate, _)| *candidate == name)
        .map(|(_, ty)| ty.clone())
        .collect();
    let strides = module.types.values().filter_map(|(ty, _)| match &**ty {
        Found::Array { element, stride, .. } if types.iter().any(|ty| Rc::ptr_eq(ty, element)) => {
            Some(*stride)
        }
        _ => None,
    });
    let others = named.map(|(name, _)| name.clone()).filter(|name| !name.is_empty()).collect();
    Ok(Declared { strides: strides.collect(), types, others })
}

fn parse(bytes: &[u8]) -> Result<Module, CheckError> {
    let read = match bytes.first_chunk() {
        Some(&first) if first == MAGIC.to_le_bytes() => u32::from_le_bytes,
        Some(&first) if first == MAGIC.to_be_bytes() => u32::from_be_bytes,
        _ => {
            return Err(CheckError(
                "this is not SPIR-V: it does not start with the magic number".into(),
            ));
        }
    };
    let words: Vec<_> =
        bytes.chunks_exact(4).map(|word| read([word[0], word[1], word[2], word[3]])).collect();
    let (mut module, mut at) = (Module::default(), HEADER_WORDS);
    while 4 * at != bytes.len() {
        let len = words.get(at).map_or(0, |word| (word >> 16) as usize);
        let Some([head, operands @ ..]) = words.get(at..at + len) else {
            return Err(CheckError(format!(
                "the SPIR-V is cut or damaged at offset {}",
                bytes.len().min(4 * at)
            )));
        };
        module.read(head & 0xFFFF, operands);
        at += len;
    }
    Ok(module)
}

fn text(words: &[u32]) -> String {
    let bytes: Vec<_> =
        words.iter().flat_map(|word| word.to_le_bytes()).take_while(|&byte| byte != 0).collect();
    String::from_utf8_lossy(&bytes).into_owned()
}

impl Module {
    fn read(&mut self, opcode: u32, operands: &[u32]) {
        let value = |rest: &[u32]| rest.first().copied().unwrap_or(0);
        match (opcode, operands) {
            (NAME, &[id, ref name @ ..]) => _ = self.names.insert((id, None), text(name)),
            (MEMBER_NAME, &[id, member, ref name @ ..]) => {
                _ = self.names.insert((id, Some(member)), text(name))
            }
            (DECORATE, &[id, kind, ref rest @ ..]) => {
                _ = self.decorations.insert(((id, None), kind), value(rest))
            }
            (MEMBER_DECORATE, &[id, member, kind, ref rest @ ..]) => {
                _ = self.decorations.insert(((id, Some(member)), kind), value(rest))
            }
            (CONSTANT | SPEC_CONSTANT, &[_, id, value, ..]) => _ = self.constants.insert(id, value),
            (TYPE_POINTER, &[id, _, target]) | (VARIABLE, &[target, id, ..]) => {
                if let Some(target) = self.types.get(&target).cloned() {
                    self.types.insert(id, target);
                }
            }
            (TYPE_INT..=TYPE_STRUCT, &[id, ref rest @ ..]) => {
                let parts = rest.iter().take(if opcode == TYPE_STRUCT { usize::MAX } else { 1 });
                let depth = parts
                    .filter_map(|part| self.types.get(part))
                    .map(|&(_, depth)| depth + 1)
                    .max()
                    .unwrap_or(0);
                if let Some(ty) = self.convert(opcode, id, rest).filter(|_| depth <= DEEPEST) {
                    self.types.insert(id, (Rc::new(ty), depth));
                }
            }
            _ => {}
        }
    }

    fn decoration(&self, target: Target, kind: u32) -> Option<usize> {
        self.decorations.get(&(target, kind)).map(|&value| value as usize)
    }

    fn convert(&self, opcode: u32, id: u32, operands: &[u32]) -> Option<Found> {
        let part = |id: &u32| self.types.get(id).map(|(ty, _)| ty.clone());
        let scalar = |class, bits: &u32| Found::Scalar(Scalar { class, size: *bits as usize / 8 });
        let array = |element, len| {
            Some(Found::Array {
                element: part(element)?,
                len,
                stride: self.decoration((id, None), ARRAY_STRIDE)?,
            })
        };
        match (opcode, operands) {
            (TYPE_INT, [bits, 0]) => Some(scalar(Class::Unsigned, bits)),
            (TYPE_INT, [bits, _]) => Some(scalar(Class::Signed, bits)),
            (TYPE_FLOAT, [bits]) => Some(scalar(Class::Float, bits)),
            (TYPE_VECTOR | TYPE_MATRIX, [of, count]) => match (&*part(of)?, *count as usize) {
                (&Found::Scalar(scalar), len) => Some(Found::Vector(scalar, len)),
                (&Found::Vector(scalar, rows), columns) => {
                    Some(Found::Matrix { scalar, columns, rows, row_major: false, stride: 0 })
                }
                _ => None,
            },
            (TYPE_ARRAY, [element, len]) => {
                array(element, Some(*self.constants.get(len)? as usize))
            }
            (TYPE_RUNTIME_ARRAY, [element]) => array(element, None),
            (TYPE_STRUCT, members) => {
                let member = |(index, ty)| {
                    let target = (id, Some(index));
                    let ty = part(ty).map_or_else(
                        || Rc::new(Found::Other),
                        |ty| self.decorate_matrix(&ty, target).unwrap_or(ty),
                    );
                    Some(FoundMember {
                        name: self.names.get(&target).cloned().unwrap_or_default(),
                        offset: self.decoration(target, OFFSET)?,
                        ty,
                    })
                };
                let members = (0..).zip(members).map(member).collect::<Option<_>>()?;
                Some(Found::Struct {
                    name: self.names.get(&(id, None)).cloned().unwrap_or_default(),
                    members,
                    size: None,
                })
            }
            _ => None,
        }
    }

    /// A matrix's stride and major are decorations of the member that holds it, through any arrays.
    fn decorate_matrix(&self, ty: &Found, member: Target) -> Option<Rc<Found>> {
        let stride = self.decoration(member, MATRIX_STRIDE)?;
        Some(Rc::new(match *ty {
            Found::Matrix { scalar, columns, rows, .. } => Found::Matrix {
                scalar,
                columns,
                rows,
                row_major: self.decoration(member, ROW_MAJOR).is_some(),
                stride,
            },
            Found::Array { ref element, len, stride } => {
                Found::Array { element: self.decorate_matrix(element, member)?, len, stride }
            }
            _ => return None,
        }))
    }
}

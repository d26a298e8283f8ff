//! Reads the types and buffers of a SPIR-V module, as its decorations lay them out.
//!
//! Names and decorations come before types in a module, and each type after those that it holds.

use std::collections::BTreeMap;
use std::format;
use std::rc::Rc;
use std::string::String;
use std::vec::Vec;

use super::constants::Constants;
use crate::shader::check::error::CheckError;
use crate::shader::check::shader_types::{DEEPEST, Found, FoundMember, LONGEST_NAME};
use crate::shader::type_layout::{Class, Matrix, Scalar};

const MAGIC: u32 = 0x0723_0203;
const HEADER_WORDS: usize = 5;

/// Of an array of matrices, which is copied for each member that holds it.
const MOST_DIMENSIONS: usize = 8;

// Opcodes.
const SOURCE: u32 = 3;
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
const TYPE_FORWARD_POINTER: u32 = 39;
const VARIABLE: u32 = 59;
const DECORATE: u32 = 71;
const MEMBER_DECORATE: u32 = 72;
const GROUP_DECORATE: u32 = 74;
const GROUP_MEMBER_DECORATE: u32 = 75;

// Decorations.
const BLOCK: u32 = 2;
const BUFFER_BLOCK: u32 = 3;
const ROW_MAJOR: u32 = 4;
const COLUMN_MAJOR: u32 = 5;
const ARRAY_STRIDE: u32 = 6;
const MATRIX_STRIDE: u32 = 7;
const OFFSET: u32 = 35;
const DECORATIONS: [u32; 7] =
    [BLOCK, BUFFER_BLOCK, ROW_MAJOR, COLUMN_MAJOR, ARRAY_STRIDE, MATRIX_STRIDE, OFFSET];

// Storage classes.
const UNIFORM: u32 = 2;
const PUSH_CONSTANT: u32 = 9;
const STORAGE_BUFFER: u32 = 12;
const SHADER_RECORD_BUFFER: u32 = 5343;
const PHYSICAL_STORAGE_BUFFER: u32 = 5349;

/// The language that a module was compiled from.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Language {
    /// Or any other whose columns are SPIR-V's columns.
    #[default]
    Glsl,
    /// Its compilers give SPIR-V the transpose of each matrix, in the other major.
    Hlsl,
    /// As HLSL.
    Slang,
    Wgsl,
    /// GLSL or HLSL, from a compiler of both.
    Unstated,
}

impl Language {
    /// What the tool's number in the header tells, by Khronos's registry of them.
    fn of_generator(tool: u32) -> Self {
        match tool {
            8 | 13 => Self::Unstated, // glslang, shaderc
            14 => Self::Hlsl,         // DXC
            23 | 28 => Self::Wgsl,    // tint, naga
            40 => Self::Slang,
            _ => Self::Glsl,
        }
    }

    fn of_source(language: u32) -> Option<Self> {
        match language {
            1 | 2 => Some(Self::Glsl),
            5 => Some(Self::Hlsl),
            10 => Some(Self::Wgsl),
            11 => Some(Self::Slang),
            _ => None,
        }
    }
}

/// An id, or one member of it.
type Target = (u32, Option<u32>);

/// A type that has an explicit layout.
pub(super) struct Type {
    pub found: Rc<Found>,
    /// The ids of its members, or of its element.
    pub parts: Vec<u32>,
    depth: usize,
}

/// A block that is bound, or a type that a pointer leads to.
pub(super) struct Buffer {
    pub variable: Option<u32>,
    pub ty: u32,
    pub is_uniform: bool,
}

#[derive(Default)]
pub(super) struct Module {
    pub language: Language,
    pub types: BTreeMap<u32, Type>,
    pub buffers: Vec<Buffer>,
    /// For a type, the strides of the arrays of it and of the pointers to it.
    pub strides: BTreeMap<u32, Vec<usize>>,
    names: BTreeMap<Target, String>,
    decorations: BTreeMap<(Target, u32), u32>,
    constants: Constants,
    /// The block that a type is, or that it reaches through pointers and arrays of bindings.
    blocks: BTreeMap<u32, u32>,
}

fn text(words: &[u32]) -> String {
    let bytes = words.iter().flat_map(|word| word.to_le_bytes()).take_while(|&byte| byte != 0);
    String::from_utf8_lossy(&Vec::from_iter(bytes.take(LONGEST_NAME))).into_owned()
}

impl Module {
    pub fn parse(bytes: &[u8]) -> Result<Self, CheckError> {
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
        let language = Language::of_generator(words.get(2).map_or(0, |word| word >> 16));
        let (mut module, mut at) = (Self { language, ..Self::default() }, HEADER_WORDS);
        while 4 * at != bytes.len() {
            let len = words.get(at).map_or(0, |word| (word >> 16) as usize);
            let Some([head, operands @ ..]) = words.get(at..at + len) else {
                return Err(CheckError(format!(
                    "the SPIR-V is cut or damaged at offset {}",
                    bytes.len().min(4 * at)
                )));
            };
            module.constants.read(head & 0xFFFF, operands);
            module.read(head & 0xFFFF, operands);
            at += len;
        }
        Ok(module)
    }

    /// The name of an id, which is empty if it has none.
    pub fn name(&self, id: u32) -> &str {
        self.names.get(&(id, None)).map_or("", String::as_str)
    }

    fn read(&mut self, opcode: u32, operands: &[u32]) {
        match (opcode, operands) {
            (SOURCE, &[language, ..]) => {
                self.language = Language::of_source(language).unwrap_or(self.language);
            }
            (NAME, &[id, ref name @ ..]) => _ = self.names.insert((id, None), text(name)),
            (MEMBER_NAME, &[id, member, ref name @ ..]) => {
                self.names.insert((id, Some(member)), text(name));
            }
            (DECORATE, &[id, kind, ref rest @ ..]) => self.decorate((id, None), kind, rest),
            (MEMBER_DECORATE, &[id, member, kind, ref rest @ ..]) => {
                self.decorate((id, Some(member)), kind, rest);
            }
            (GROUP_DECORATE, &[group, ref ids @ ..]) => {
                ids.iter().for_each(|&id| self.apply_group(group, (id, None)));
            }
            (GROUP_MEMBER_DECORATE, &[group, ref members @ ..]) => {
                let members = members.chunks_exact(2);
                members.for_each(|pair| self.apply_group(group, (pair[0], Some(pair[1]))));
            }
            (TYPE_FORWARD_POINTER | TYPE_POINTER, &[id, PHYSICAL_STORAGE_BUFFER, ref to @ ..]) => {
                self.define(id, Found::Scalar(Scalar::ADDRESS), &[]);
                if let &[ty] = to {
                    self.buffers.push(Buffer { variable: None, ty, is_uniform: false });
                    self.note_stride(id, ty);
                }
            }
            (TYPE_POINTER, &[id, _, to]) => self.forward_block(id, to),
            (TYPE_ARRAY | TYPE_RUNTIME_ARRAY, &[id, of, ..]) if self.is_binding_array(id, of) => {
                self.forward_block(id, of);
            }
            (TYPE_INT..=TYPE_STRUCT, &[id, ref rest @ ..]) => self.read_type(opcode, id, rest),
            (
                VARIABLE,
                &[
                    pointer,
                    id,
                    class @ (UNIFORM | PUSH_CONSTANT | STORAGE_BUFFER | SHADER_RECORD_BUFFER),
                    ..,
                ],
            ) => {
                if let Some(&ty) = self.blocks.get(&pointer) {
                    // Before SPIR-V 1.3 a storage buffer was in `Uniform` too, as a `BufferBlock`.
                    let is_uniform = class == UNIFORM && self.has((ty, None), BLOCK);
                    self.buffers.push(Buffer { variable: Some(id), ty, is_uniform });
                }
            }
            _ => {}
        }
    }

    fn decorate(&mut self, target: Target, kind: u32, operands: &[u32]) {
        if DECORATIONS.contains(&kind) {
            self.decorations.insert((target, kind), operands.first().copied().unwrap_or(0));
        }
    }

    fn apply_group(&mut self, group: u32, target: Target) {
        for kind in DECORATIONS {
            if let Some(&value) = self.decorations.get(&((group, None), kind)) {
                self.decorate(target, kind, &[value]);
            }
        }
    }

    fn decoration(&self, target: Target, kind: u32) -> Option<usize> {
        self.decorations.get(&(target, kind)).map(|&value| value as usize)
    }

    fn has(&self, target: Target, kind: u32) -> bool {
        self.decoration(target, kind).is_some()
    }

    /// Whether an array is one of buffers, such as `lights[]`, and not one within a buffer.
    fn is_binding_array(&self, id: u32, element: u32) -> bool {
        self.blocks.contains_key(&element) && !self.has((id, None), ARRAY_STRIDE)
    }

    fn forward_block(&mut self, id: u32, to: u32) {
        if let Some(&block) = self.blocks.get(&to) {
            self.blocks.insert(id, block);
        }
    }

    fn note_stride(&mut self, id: u32, element: u32) {
        if let Some(stride) = self.decoration((id, None), ARRAY_STRIDE) {
            self.strides.entry(element).or_default().push(stride);
        }
    }

    fn define(&mut self, id: u32, found: Found, parts: &[u32]) {
        let depths = parts.iter().filter_map(|part| self.types.get(part)).map(|ty| ty.depth + 1);
        let (found, depth) = match depths.max().unwrap_or(0) {
            depth @ ..=DEEPEST => (found, depth),
            _ => (Found::too_deep(), DEEPEST),
        };
        self.types.insert(id, Type { found: Rc::new(found), parts: parts.into(), depth });
    }

    fn part(&self, id: u32) -> Rc<Found> {
        self.types.get(&id).map_or_else(|| Rc::new(Found::Other), |ty| ty.found.clone())
    }

    fn read_type(&mut self, opcode: u32, id: u32, operands: &[u32]) {
        let scalar = |class, bits| Found::Scalar(Scalar { class, size: bits as usize / 8 });
        let (found, parts) = match (opcode, operands) {
            (TYPE_INT, &[bits @ (8 | 16 | 32 | 64), 0]) => (scalar(Class::Unsigned, bits), 0),
            (TYPE_INT, &[bits @ (8 | 16 | 32 | 64), 1]) => (scalar(Class::Signed, bits), 0),
            // A further operand would name an encoding that is not IEEE's, such as bfloat16.
            (TYPE_FLOAT, &[bits @ (16 | 32 | 64)]) => (scalar(Class::Float, bits), 0),
            (TYPE_VECTOR | TYPE_MATRIX, &[of, len]) => match (&*self.part(of), len as usize) {
                (&Found::Scalar(scalar), len) => (Found::Vector(scalar, len), 0),
                (&Found::Vector(scalar, rows), columns) => (
                    Found::Matrix(Matrix { scalar, columns, rows, row_major: false, stride: 0 }),
                    0,
                ),
                _ => return,
            },
            (TYPE_ARRAY, &[element, len]) => (self.array(id, element, Some(len)), 1),
            (TYPE_RUNTIME_ARRAY, &[element]) => (self.array(id, element, None), 1),
            (TYPE_STRUCT, members) => {
                let Some(found) = self.structure(id, members) else { return };
                if self.has((id, None), BLOCK) || self.has((id, None), BUFFER_BLOCK) {
                    self.blocks.insert(id, id);
                }
                (found, members.len())
            }
            _ => return,
        };
        self.define(id, found, &operands[..parts]);
    }

    fn array(&mut self, id: u32, element: u32, len: Option<u32>) -> Found {
        self.note_stride(id, element);
        match (self.decoration((id, None), ARRAY_STRIDE), len.map(|len| self.constants.length(len)))
        {
            (None, _) => Found::Unsettled("the SPIR-V gives the array no stride".into()),
            (_, Some(None)) => Found::Unsettled("the array's length cannot be worked out".into()),
            (Some(stride), len) => {
                Found::Array { element: self.part(element), len: len.flatten(), stride }
            }
        }
    }

    /// `None` if a member has no offset, as in a struct that is in no buffer.
    fn structure(&self, id: u32, members: &[u32]) -> Option<Found> {
        let member = |(index, &ty)| {
            let (target, ty) = ((id, Some(index)), self.part(ty));
            let name = match self.names.get(&target).map(String::as_str) {
                // What Slang and glslang call the content of a `StructuredBuffer`.
                None | Some("__member0" | "@data") => String::new(),
                Some(name) => name.into(),
            };
            let ty = self.decorate_matrix(&ty, target, 0).map_or(ty, Rc::new);
            Some(FoundMember { name, offset: self.decoration(target, OFFSET)?, ty })
        };
        let members: Vec<_> = (0..).zip(members).map(member).collect::<Option<_>>()?;
        let name = self.name(id);
        let matrix = self.slang_matrix(name, &members).map(Found::Matrix);
        Some(matrix.unwrap_or_else(|| Found::Struct { name: name.into(), members, size: None }))
    }

    /// Behind a pointer, Slang keeps a matrix as a struct of one array, whose name has the major.
    fn slang_matrix(&self, name: &str, members: &[FoundMember]) -> Option<Matrix> {
        let name =
            name.strip_prefix("_MatrixStorage_").filter(|_| self.language == Language::Slang)?;
        let [FoundMember { offset: 0, ty, .. }] = members else { return None };
        let Found::Array { ref element, len: Some(columns), stride } = **ty else { return None };
        let Found::Vector(scalar @ Scalar { class: Class::Float, .. }, rows) = **element else {
            return None;
        };
        let matrix = Matrix { scalar, columns, rows, row_major: false, stride };
        Some(if name.contains("_ColMajor") { matrix } else { matrix.transposed() })
    }

    /// A matrix's stride and major are decorations of the member that holds it, through any arrays.
    fn decorate_matrix(&self, ty: &Found, member: Target, arrays: usize) -> Option<Found> {
        let matrix = match *ty {
            Found::Matrix(matrix @ Matrix { stride: 0, .. }) => matrix,
            Found::Array { .. } if arrays == MOST_DIMENSIONS && self.has(member, MATRIX_STRIDE) => {
                let why =
                    format!("its array of matrices has more than {MOST_DIMENSIONS} dimensions");
                return Some(Found::Unsettled(why));
            }
            Found::Array { ref element, len, stride } if arrays < MOST_DIMENSIONS => {
                let element = Rc::new(self.decorate_matrix(element, member, arrays + 1)?);
                return Some(Found::Array { element, len, stride });
            }
            _ => return None,
        };
        let row_major = self.has(member, ROW_MAJOR);
        let stride = self.decoration(member, MATRIX_STRIDE);
        let Some(stride) = stride.filter(|_| row_major != self.has(member, COLUMN_MAJOR)) else {
            return Some(Found::Unsettled("the SPIR-V lacks the matrix's stride or major".into()));
        };
        let matrix = Matrix { row_major, stride, ..matrix };
        Some(match self.language {
            Language::Glsl | Language::Wgsl => Found::Matrix(matrix),
            Language::Hlsl | Language::Slang => Found::Matrix(matrix.transposed()),
            Language::Unstated => Found::Unsettled(
                "the SPIR-V does not say whether it is from GLSL or HLSL, whose majors are opposite: keep its `OpSource`".into(),
            ),
        })
    }
}

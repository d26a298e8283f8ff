//! The structs of GLSL and HLSL. Both are written as in C, and reach an offset with padding members.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::declarations::{Declaration, Declarations, MemberNames};
use super::error::SourceError;
use super::language::Language;
use super::packed;
use crate::shader::members::Member;
use crate::shader::packing::{Packing, ROW};
use crate::shader::type_layout::{Class, Kind, Matrix, Scalar, Shape};

/// How a language spells a scalar, a vector or a matrix.
pub(super) type Spell = fn(&mut Declarations, Kind) -> Result<String, SourceError>;

/// What goes before the type of a member.
pub(super) type Qualify = fn(&Member) -> Result<&'static str, SourceError>;

pub(super) struct Structs<'a> {
    pub module: &'a mut Declarations,
    /// The layout that the compiler will give what is written.
    pub target: Packing,
    pub spell: Spell,
}

/// A type as it is written, and the layout that the compiler gives it.
#[derive(Default)]
pub(super) struct Native {
    name: String,
    /// `[2][3]`, or `[]` for a runtime-sized array.
    dimensions: String,
    /// A comment, if this is not the type that Rust has.
    remark: String,
    is_matrix: bool,
    size: usize,
    align: usize,
}

impl Native {
    fn line(&self, qualifier: &str, member: &str) -> String {
        let Self { name, dimensions, remark, .. } = self;
        format!("    {qualifier}{name} {member}{dimensions};{remark}\n")
    }
}

impl Structs<'_> {
    /// Declares what `shape` needs.
    pub fn native(&mut self, shape: &Shape) -> Result<Native, SourceError> {
        match shape.kind {
            Kind::Scalar(_) => self.builtin(shape),
            Kind::Packed(ty) => {
                packed::declare(self.module, ty)?;
                self.builtin(&Shape { kind: Kind::Scalar(Scalar::UINT), ..*shape })
            }
            Kind::Vector(scalar, len) => self.builtin(&Shape::vector(scalar, len, self.target)),
            Kind::Matrix(matrix) => self.matrix(matrix),
            Kind::Array { element, len, stride, .. } => {
                let mut native = self.native(element)?;
                if self.module.language == Language::Hlsl && native.is_matrix {
                    native.name = self.pin_major(&native.name)?;
                }
                self.array(native, len, stride)
            }
            Kind::Struct { name, .. } => {
                let (lines, native) = self.members(shape, |_| Ok(""))?;
                Ok(Native { name: self.module.declare_struct(name, &lines)?, ..native })
            }
        }
    }

    fn builtin(&mut self, shape: &Shape) -> Result<Native, SourceError> {
        let name = (self.spell)(self.module, shape.kind)?;
        Ok(Native { name, size: shape.size, align: shape.align, ..Native::default() })
    }

    fn matrix(&mut self, matrix: Matrix) -> Result<Native, SourceError> {
        let own = Shape::matrix(matrix, self.target);
        // DXC loads matrices of 16 and 64 bits from the wrong addresses, and arrays of vectors from the right.
        let is_trusted = self.module.language != Language::Hlsl || matrix.scalar == Scalar::FLOAT;
        if matches!(own.kind, Kind::Matrix(own) if own == matrix) && is_trusted {
            return Ok(Native { is_matrix: true, ..self.builtin(&own)? });
        }
        let (len, components) = matrix.lines();
        let line = self.builtin(&Shape::vector(matrix.scalar, components, self.target))?;
        let lines = if matrix.row_major { "rows" } else { "columns" };
        let remark = format!(" // the {lines} of a matrix");
        Ok(Native { remark, ..self.array(line, Some(len), matrix.stride)? })
    }

    /// A name for an HLSL matrix such as `row_major float3x4`, as the element of an array. There Slang
    /// heeds only the major of a `typedef`, glslang only that of the member, and DXC warns of both at once.
    fn pin_major(&mut self, matrix: &str) -> Result<String, SourceError> {
        self.module.declare(&matrix.replace(' ', "_"), |name| {
            Ok(Declaration {
                text: format!(
                    "#ifdef __SLANG_COMPILER__\ntypedef {matrix} {name};\n#else\n#define {name} {matrix}\n#endif\n"
                ),
                names: vec![name.into()],
            })
        })
    }

    fn array(
        &mut self,
        mut element: Native,
        len: Option<usize>,
        stride: usize,
    ) -> Result<Native, SourceError> {
        let (own, language) =
            (self.target.stride(element.size, element.align), self.module.language);
        if own > stride || stride % element.align != 0 {
            return Err(SourceError::new(format!(
                "{language} puts one `{}` every {own} bytes, not every {stride}",
                element.name
            )));
        }
        if own < stride {
            let mut names = MemberNames(Vec::new());
            let padding = self.padding(element.size, stride, element.align, &mut names)?;
            let name = format!("Stride{stride}_{}", element.name.replace(' ', "_"));
            let name =
                self.module.declare_struct(&name, &(element.line("", "value") + &padding))?;
            element = Native { name, size: stride, align: element.align, ..Native::default() };
        }
        let dimension = len.map_or_else(|| "[]".into(), |len| format!("[{len}]"));
        Ok(Native {
            dimensions: dimension + &element.dimensions,
            size: self.target.array_size(len.unwrap_or(0), stride, element.size),
            align: self.target.aggregate(element.align),
            is_matrix: false,
            ..element
        })
    }

    /// The body of a struct or a block, and its layout.
    pub fn members(
        &mut self,
        shape: &Shape,
        qualify: Qualify,
    ) -> Result<(String, Native), SourceError> {
        let (members, language) = (shape.members(), self.module.language);
        let mut names = MemberNames::new(language, members)?;
        let types = members
            .iter()
            .map(|member| self.native(member.shape).map_err(|error| error.within(member.name)));
        let types = types.collect::<Result<Vec<_>, _>>()?;
        let align = self.target.aggregate(types.iter().map(|ty| ty.align).max().unwrap_or(1));
        let (mut lines, mut end) = (String::new(), 0);
        for (index, (member, ty)) in members.iter().zip(&types).enumerate() {
            let within = |error: SourceError| error.within(member.name);
            lines += &self.reach(end, member.offset, ty, align, &mut names).map_err(within)?;
            lines += &ty.line(qualify(member).map_err(within)?, &names.0[index]);
            end = member.offset + ty.size;
        }
        let size = self.target.struct_size(end.max(shape.size), align);
        // In a structured buffer DXC pads the end of a struct and Slang does not, unless it is told to.
        let unprompted = match self.target {
            Packing::HlslStructured => end,
            target => target.struct_size(end, align),
        };
        if let (Some(last), true) = (members.last(), shape.is_sized() && unprompted < size) {
            let padding = self.padding(end, size, align, &mut names);
            lines += &padding.map_err(|error| error.within(last.name))?;
        }
        Ok((lines, Native { size, align, ..Native::default() }))
    }

    /// What it takes to put a `ty` at `offset`, after a member that ends at `end`.
    fn reach(
        &mut self,
        end: usize,
        offset: usize,
        ty: &Native,
        align: usize,
        names: &mut MemberNames,
    ) -> Result<String, SourceError> {
        let (language, target) = (self.module.language, self.target);
        let next_offset = |free| target.next_offset(free, ty.size, ty.align);
        if next_offset(offset) != offset {
            Err(SourceError::misaligned(language, &ty.name, ty.align, offset))
        } else if offset < end {
            Err(SourceError::overlapping(language, offset, end))
        } else if next_offset(end) == offset {
            Ok(String::new())
        } else {
            self.padding(end, offset, align, names)
        }
    }

    /// Members that fill `from..to`, and need no more alignment than the struct's `align`.
    fn padding(
        &mut self,
        mut from: usize,
        to: usize,
        align: usize,
        names: &mut MemberNames,
    ) -> Result<String, SourceError> {
        // In a uniform buffer an array's elements are a row apart, whatever they are.
        let widest = if self.target.is_uniform() { ROW } else { align.min(4) };
        let mut lines = String::new();
        while from < to {
            let size = [ROW, 4, 2]
                .into_iter()
                .find(|&size| size <= widest && from % size == 0 && from + size <= to)
                .unwrap_or(1);
            let count = if size == widest { (to - from) / size } else { 1 };
            let kind = match size {
                ROW => Kind::Vector(Scalar::UINT, 4),
                size => Kind::Scalar(Scalar { class: Class::Unsigned, size }),
            };
            let ty = (self.spell)(self.module, kind)?;
            let dimension = if count > 1 { format!("[{count}]") } else { String::new() };
            lines += &format!("    {ty} {}{dimension};\n", names.padding());
            from += size * count;
        }
        Ok(lines)
    }
}

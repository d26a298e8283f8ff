//! The constants and functions that a shader needs to use a packed type.
//!
//! | Rust | shader |
//! |---|---|
//! | variant `Kind::Ack` | constant `Kind_Ack` |
//! | field `Flags::alive` | constant `Flags_alive_MASK`, `Flags_alive(bits)`, `Flags_with_alive(bits, value)` |
//! | the tag of `Op`, and field `a` of `Op::Add` | as fields `tag` of `Op`, and `a` of `Op_Add` |

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::declarations::{Declaration, Declarations};
use super::error::SourceError;
use super::language::Language;
use crate::packed::{BitOrder, Field, Kind, Layout, Piece, Role, Shape};

pub(super) fn declare(module: &mut Declarations, shape: &Shape) -> Result<(), SourceError> {
    if cfg!(not(feature = "packed")) {
        // No type has such a shape, and the rest of this file is then not compiled to code.
        return Ok(());
    }
    let (named, layout) = match shape.kind {
        Kind::Enum(variants) => (variants.named, variants.payloads.map(|payloads| payloads.layout)),
        Kind::Struct(layout) => (&[][..], Some(layout)),
        Kind::Result(ok, _) => return declare(module, ok),
        _ => return Ok(()),
    };
    let variants = layout.map_or(&[][..], Layout::variants);
    for field in layout.into_iter().chain(variants).flat_map(fields) {
        declare(module, field.item).map_err(|error| error.within(field.name))?;
    }
    let language = module.language;
    let write = |name: &str| {
        let mut items = Items { language, text: String::new(), names: Vec::new() };
        named
            .iter()
            .try_for_each(|(variant, bits)| items.constant(&format!("{name}_{variant}"), *bits))?;
        layout.into_iter().try_for_each(|layout| items.fields(name, layout))?;
        for variant in variants {
            let owner = format!("{name}_{}", variant.name);
            items.fields(&owner, variant).map_err(|error| error.within(variant.name))?;
        }
        Ok(Declaration { text: items.text, names: items.names })
    };
    module.declare(shape.name(), write).map(drop)
}

/// The fields that get functions. A variant repeats its enum's tag, which has them already.
fn fields(layout: &Layout) -> impl Iterator<Item = &Field> {
    let is_repeated = |field: &Field| matches!(field.role, Role::Tag) && layout.tag().is_some();
    layout
        .all
        .iter()
        .filter(move |field| !field.is_reserved() && !is_repeated(field) && field.bits > 0)
}

/// A type or a function, as GLSL, WGSL and HLSL spell it.
type Spellings = [&'static str; 3];

const UINT: Spellings = ["uint", "u32", "uint"];

struct Items {
    language: Language,
    text: String,
    names: Vec<String>,
}

impl Items {
    fn spell(&self, [glsl, wgsl, hlsl]: Spellings) -> &'static str {
        match self.language {
            Language::Glsl => glsl,
            Language::Wgsl => wgsl,
            Language::Hlsl => hlsl,
        }
    }

    fn name(&mut self, name: &str) -> Result<String, SourceError> {
        let name = self.language.global_name(name)?;
        self.names.push(name.clone());
        Ok(name)
    }

    fn constant(&mut self, name: &str, value: u128) -> Result<(), SourceError> {
        let name = self.name(name)?;
        self.text += &match self.language {
            Language::Glsl => format!("const uint {name} = {value:#x}u;\n"),
            Language::Wgsl => format!("const {name}: u32 = {value:#x}u;\n"),
            Language::Hlsl => format!("static const uint {name} = {value:#x}u;\n"),
        };
        Ok(())
    }

    fn function(
        &mut self,
        name: &str,
        params: &[(&str, Spellings)],
        result: Spellings,
        body: &str,
    ) -> Result<(), SourceError> {
        let (name, result) = (self.name(name)?, self.spell(result));
        let params = params.iter().map(|&(param, ty)| match self.language {
            Language::Wgsl => format!("{param}: {}", self.spell(ty)),
            Language::Glsl | Language::Hlsl => format!("{} {param}", self.spell(ty)),
        });
        let params = params.collect::<Vec<_>>().join(", ");
        self.text += &match self.language {
            Language::Wgsl => format!("fn {name}({params}) -> {result} {{ return {body}; }}\n"),
            Language::Glsl | Language::Hlsl => {
                format!("{result} {name}({params}) {{ return {body}; }}\n")
            }
        };
        Ok(())
    }

    fn fields(&mut self, owner: &str, layout: &Layout) -> Result<(), SourceError> {
        fields(layout).try_for_each(|field| {
            self.field(owner, layout.bit_order, field).map_err(|error| error.within(field.name))
        })
    }

    fn field(&mut self, owner: &str, order: BitOrder, field: &Field) -> Result<(), SourceError> {
        let (name, width) = (field.name, field.item.bits);
        let spare = 32_usize.checked_sub(width).ok_or_else(|| {
            SourceError::new(format!(
                "with its `shift` the value has {width} bits, and a shader's has 32"
            ))
        })?;
        let slices = slices(field, order, self.spell(UINT));
        let raw = either(slices.iter().map(Slice::get));
        let (ty, get, put) = match field.item.kind {
            Kind::Bool => {
                (["bool"; 3], format!("({raw}) != 0u"), format!("{}(value)", self.spell(UINT)))
            }
            Kind::Signed => (
                ["int", "i32", "int"],
                format!(
                    "{}(({raw}) << {spare}u) >> {spare}u",
                    self.spell(["int", "bitcast<i32>", "asint"])
                ),
                format!("{}(value)", self.spell(["uint", "bitcast<u32>", "asuint"])),
            ),
            Kind::Float => (
                ["float", "f32", "float"],
                format!("{}({raw})", self.spell(["uintBitsToFloat", "bitcast<f32>", "asfloat"])),
                format!("{}(value)", self.spell(["floatBitsToUint", "bitcast<u32>", "asuint"])),
            ),
            _ => (UINT, raw, "value".into()),
        };
        let mut params = Vec::from([("bits", UINT)]);
        params.extend(field.dims.first().map(|_| ("index", UINT)));
        self.constant(&format!("{owner}_{name}_MASK"), field.__mask())?;
        self.function(&format!("{owner}_{name}"), &params, ty, &get)?;
        params.push(("value", ty));
        let held =
            either(slices.iter().map(|Slice { mask, shift, .. }| format!("{mask} << {shift}")));
        let puts = slices.iter().map(|slice| slice.put(&put));
        let with = either([format!("bits & ~({held})")].into_iter().chain(puts));
        self.function(&format!("{owner}_with_{name}"), &params, UINT, &with)
    }
}

/// `(a) | (b)`, or `a` if there is no other.
fn either(terms: impl Iterator<Item = String>) -> String {
    match &terms.collect::<Vec<_>>()[..] {
        [only] => only.clone(),
        terms => format!("({})", terms.join(") | (")),
    }
}

/// A run of bits that holds part of a value. The expressions may depend on `index`.
struct Slice {
    mask: String,
    shift: String,
    value_shift: usize,
}

impl Slice {
    fn get(&self) -> String {
        match self {
            Self { mask, shift, value_shift: 0 } => format!("(bits >> {shift}) & {mask}"),
            Self { mask, shift, value_shift } => {
                format!("((bits >> {shift}) & {mask}) << {value_shift}u")
            }
        }
    }

    fn put(&self, value: &str) -> String {
        match self {
            Self { mask, shift, value_shift: 0 } => format!("({value} & {mask}) << {shift}"),
            Self { mask, shift, value_shift } => {
                format!("(({value} >> {value_shift}u) & {mask}) << {shift}")
            }
        }
    }
}

/// Where a field's value lies. An array of any depth takes one index, which counts its innermost elements.
fn slices(field: &Field, order: BitOrder, uint: &str) -> Vec<Slice> {
    let slice = |piece: Piece| Slice {
        mask: format!("{:#x}u", u32::MAX >> (32 - piece.bits)),
        shift: format!("{}u", piece.shift),
        value_shift: piece.value_shift,
    };
    if field.dims.is_empty() {
        return field.pieces().map(slice).collect();
    }
    match spacing(field, order) {
        Some(step) => {
            let (sign, step) = (if step < 0 { '-' } else { '+' }, step.unsigned_abs());
            let moved = |piece: Piece| Slice {
                shift: format!("({}u {sign} index * {step}u)", piece.shift),
                ..slice(piece)
            };
            field.pieces_of(0).map(moved).collect()
        }
        // Every element's pieces are there, and the masks of all but one are zero.
        None => {
            let chosen = |piece: Piece| Slice {
                mask: format!("({} * {uint}(index == {}u))", slice(piece).mask, piece.element),
                ..slice(piece)
            };
            field.pieces().map(chosen).collect()
        }
    }
}

/// How far each element lies above the one before, if all are alike and evenly spaced.
fn spacing(field: &Field, order: BitOrder) -> Option<isize> {
    let start = |element| field.pieces_of(element).next().map_or(0, |piece| piece.shift as isize);
    let step = match (field.count(), order) {
        (2.., _) => start(1) - start(0),
        (_, BitOrder::Lsb) => field.stored() as isize,
        (_, BitOrder::Msb) => -(field.stored() as isize),
    };
    let form = |element: usize| {
        let back = step * element as isize;
        field
            .pieces_of(element)
            .map(move |piece| (piece.shift as isize - back, piece.bits, piece.value_shift))
    };
    (1..field.count()).all(|element| form(element).eq(form(0))).then_some(step)
}

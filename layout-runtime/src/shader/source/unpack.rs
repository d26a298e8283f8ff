//! The constants and functions that a shader needs to use a packed type.
//!
//! | Rust | shader |
//! |---|---|
//! | variant `Kind::Ack` | constant `Kind_Ack` |
//! | field `Flags::alive` | constant `Flags_alive_MASK`, `Flags_alive(bits)`, `Flags_with_alive(bits, value)` |

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Declaration, Language, Module, SourceError};
use crate::packed::{BitOrder, Field, Kind, Layout, Shape};

pub(super) fn declare(module: &mut Module, shape: &Shape) -> Result<(), SourceError> {
    let language = module.language;
    let new =
        || Items { language, declaration: Declaration { text: String::new(), names: Vec::new() } };
    match shape.kind {
        Kind::Enum(variants) => module.declare(variants.name, |name| {
            let mut items = new();
            variants.named.iter().try_for_each(|(variant, bits)| {
                items.constant(&format!("{name}_{variant}"), *bits)
            })?;
            Ok(items.declaration)
        }),
        Kind::Struct(layout) => {
            let fields =
                || layout.all.iter().filter(|field| !field.is_reserved() && field.bits > 0);
            fields().try_for_each(|field| {
                declare(module, field.item).map_err(|error| error.within(field.name))
            })?;
            module.declare(layout.name, |name| {
                let mut items = new();
                fields().try_for_each(|field| {
                    items.field(name, layout, field).map_err(|error| error.within(field.name))
                })?;
                Ok(items.declaration)
            })
        }
        _ => return Ok(()),
    }
    .map(drop)
}

struct Items {
    language: Language,
    declaration: Declaration,
}

impl Items {
    fn name(&mut self, name: &str) -> Result<String, SourceError> {
        let name = self.language.global_name(name)?;
        self.declaration.names.push(name.clone());
        Ok(name)
    }

    fn constant(&mut self, name: &str, value: u128) -> Result<(), SourceError> {
        let name = self.name(name)?;
        self.declaration.text += &match self.language {
            Language::Glsl => format!("const uint {name} = {value:#x}u;\n"),
            Language::Wgsl => format!("const {name}: u32 = {value:#x}u;\n"),
        };
        Ok(())
    }

    /// Types are given as `[GLSL, WGSL]`.
    fn function(
        &mut self,
        name: &str,
        params: &[(&str, [&str; 2])],
        result: [&str; 2],
        body: &str,
    ) -> Result<(), SourceError> {
        let name = self.name(name)?;
        let list = |param: fn(&(&str, [&str; 2])) -> String| {
            params.iter().map(param).collect::<Vec<_>>().join(", ")
        };
        self.declaration.text += &match self.language {
            Language::Glsl => format!(
                "{} {name}({}) {{ return {body}; }}\n",
                result[0],
                list(|(name, ty)| format!("{} {name}", ty[0]))
            ),
            Language::Wgsl => format!(
                "fn {name}({}) -> {} {{ return {body}; }}\n",
                list(|(name, ty)| format!("{name}: {}", ty[1])),
                result[1]
            ),
        };
        Ok(())
    }

    fn field(&mut self, owner: &str, layout: &Layout, field: &Field) -> Result<(), SourceError> {
        const UINT: [&str; 2] = ["uint", "u32"];

        let (width, name, pick) =
            (field.item.bits, field.name, usize::from(self.language == Language::Wgsl));
        // An array of any depth takes one index, which counts its innermost elements.
        let shift = match (field.dims, layout.bit_order) {
            ([], _) => format!("{}u", field.shift),
            (_, BitOrder::Lsb) => format!("({}u + index * {width}u)", field.shift),
            (_, BitOrder::Msb) => {
                format!("({}u - index * {width}u)", field.shift + field.bits - width)
            }
        };
        let (mask, spare) = (format!("{:#x}u", u32::MAX >> (32 - width)), 32 - width);
        let raw = format!("(bits >> {shift}) & {mask}");
        let (ty, get, put) = match field.item.kind {
            Kind::Bool => (["bool"; 2], format!("({raw}) != 0u"), format!("{}(value)", UINT[pick])),
            Kind::Signed => {
                let (signed, unsigned) = [("int", "uint"), ("bitcast<i32>", "bitcast<u32>")][pick];
                (
                    ["int", "i32"],
                    format!("{signed}(({raw}) << {spare}u) >> {spare}u"),
                    format!("{unsigned}(value)"),
                )
            }
            Kind::Float => {
                let (float, unsigned) =
                    [("uintBitsToFloat", "floatBitsToUint"), ("bitcast<f32>", "bitcast<u32>")]
                        [pick];
                (["float", "f32"], format!("{float}({raw})"), format!("{unsigned}(value)"))
            }
            _ => (UINT, raw, "value".into()),
        };
        let mut params = Vec::from([("bits", UINT)]);
        params.extend(field.dims.first().map(|_| ("index", UINT)));
        self.constant(&format!("{owner}_{name}_MASK"), field.__mask())?;
        self.function(&format!("{owner}_{name}"), &params, ty, &get)?;
        params.push(("value", ty));
        let with = format!("(bits & ~({mask} << {shift})) | (({put} & {mask}) << {shift})");
        self.function(&format!("{owner}_with_{name}"), &params, UINT, &with)
    }
}

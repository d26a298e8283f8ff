//! Reads `#[shader(...)]` options into the model, and checks what needs no type's size.

use syn::{Data, DeriveInput, Member};

use super::model::{Field, Rule, Struct};
use crate::common::declaration::{holds, is_unsized, packed_repr};
use crate::common::{Alias, Errors, Number, Opt, Place, Runtime, Slot, Vocabulary, is_generic};

const STRUCT: Place = Place {
    attribute: "shader",
    name: "a struct",
    options: &["crate"],
    example: "crate = path",
    habits: &[],
};

const FIELD: Place = Place {
    attribute: "shader",
    name: "a field",
    options: &["vector", "matrix", "row_major", "array", "offset", "align", "size"],
    example: "vector",
    habits: &[
        (&["vec2", "vec3", "vec4"], "write `vector`"),
        (&["mat", "mat2", "mat3", "mat4", "column_major"], "write `matrix`"),
        (&["runtime"], "a last `Vec` is runtime-sized already"),
    ],
};

const OPTIONS: Vocabulary = Vocabulary(&[STRUCT, FIELD]);

pub fn parse<'a>(
    input: &'a DeriveInput,
    rule: Rule,
    runtime: &mut Runtime,
    errors: &mut Errors,
) -> Struct<'a> {
    for option in &Opt::all(&input.attrs, &STRUCT, errors) {
        match &*option.name.to_string() {
            "crate" => runtime.set(option, errors),
            _ => OPTIONS.refuse(&option.name, &STRUCT, errors),
        }
    }
    if let Some(packed) = packed_repr(&input.attrs) {
        errors.on(
            packed,
            "the layout comes from the derive, which needs to borrow the fields: remove `packed`",
        );
    }
    let mut fields = Vec::new();
    match &input.data {
        Data::Struct(data) if data.fields.is_empty() => errors.on(&input.ident, "a shader struct needs at least one field"),
        Data::Struct(data) => fields.extend(data.fields.members().zip(&data.fields).enumerate().map(|(index, (member, syntax))| field(index, member, syntax, input, errors))),
        Data::Enum(data) => errors.on(data.enum_token, "a shader has no enums: derive `Packed` instead, which makes this a `uint` field with constants"),
        Data::Union(data) => errors.on(data.union_token, "a shader has no unions: use a struct, and convert the bits in the shader"),
    }
    Struct { input, rule, fields }
}

fn field<'a>(
    index: usize,
    member: Member,
    syntax: &'a syn::Field,
    input: &DeriveInput,
    errors: &mut Errors,
) -> Field<'a> {
    let (mut mark, mut row_major, before) = (Slot::default(), Slot::default(), errors.len());
    let mut by_hand: [Slot<_>; 3] = Default::default();
    for option in &Opt::all(&syntax.attrs, &FIELD, errors) {
        let mut place = |slot: usize, example| {
            let name = format!("__BY_HAND_{index}_{slot}");
            let value =
                option.integer(example, errors).map(|value| Number::new(&name, value, input));
            by_hand[slot].set(option, value, errors);
        };
        let is_runtime = matches!(&*option.rest().to_string(), "(runtime)" | "= runtime");
        match &*option.name.to_string() {
            "offset" => place(0, "offset = 16"),
            "align" => place(1, "align = 16"),
            "size" if is_runtime => {
                errors.on(&option.name, "a last `Vec` is runtime-sized already: remove this option")
            }
            "size" => place(2, "size = 16"),
            "vector" => mark.set(option, option.flag(errors).map(|()| "AsVector"), errors),
            "matrix" => mark.set(option, option.flag(errors).map(|()| "AsMatrix"), errors),
            "array" => mark.set(option, option.flag(errors).map(|()| "AsArray"), errors),
            "row_major" => row_major.set(option, option.flag(errors), errors),
            _ => OPTIONS.refuse(&option.name, &FIELD, errors),
        }
    }
    if is_unsized(&syntax.ty) {
        errors.on(
            &syntax.ty,
            "this has no size, and cannot be read back: a runtime-sized array is a `Vec<T>`",
        );
    }
    if !holds(&syntax.ty, input, &[]) && holds(&syntax.ty, input, &["Vec"]) {
        errors.on(
            &syntax.ty,
            "a shader struct cannot hold itself: use indices into an array of them",
        );
    }
    let mark = match (mark.name(), row_major.name()) {
        (Some(other), Some(row_major)) if other != "matrix" => {
            errors.on(
                row_major,
                format!(
                    "`row_major` is for matrices, and conflicts with `{other}`: keep one of them"
                ),
            );
            "Unmarked"
        }
        (_, Some(_)) => "AsRowMajor",
        (_, None) => mark.get().copied().unwrap_or("Unmarked"),
    };
    let ty = Alias::new(&format!("__Field{index}"), &syntax.ty, input);
    let is_generic = is_generic(&syntax.ty, input);
    Field {
        syntax,
        index,
        member,
        ty,
        is_generic,
        mark,
        by_hand: by_hand.map(Slot::into_value),
        is_faulty: errors.len() > before,
    }
}

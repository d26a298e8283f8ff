//! Reads `#[shader(...)]` options into the model, and checks what needs no type's size.

use proc_macro2::Ident;
use quote::format_ident;
use syn::{Data, DeriveInput, LitStr, Member, Type};

use super::model::{Field, Rule, Skipped, Struct, element, is_named, pointee};
use super::type_name::TypeName;
use crate::common::declaration::{holds, is_unsized, packed_repr};
use crate::common::tokens::{at, member_name};
use crate::common::{Errors, Opt, Place, Runtime, Slot, Vocabulary, is_generic};

const STRUCT: Place = Place {
    attribute: "shader",
    name: "a struct",
    options: &["std430", "std140", "hlsl_structured", "crate"],
    example: "crate = path",
    habits: &[(&["name"], "name a twin by its rule, as in `std430 = Name`")],
};

const FIELD: Place = Place {
    attribute: "shader",
    name: "a field",
    options: &[
        "vector",
        "matrix",
        "row_major",
        "array",
        "atomic",
        "via",
        "rename",
        "skip",
        "offset",
        "align",
        "size",
    ],
    example: "vector",
    habits: &[
        (&["vec2", "vec3", "vec4"], "write `vector`"),
        (&["mat", "mat2", "mat3", "mat4", "column_major"], "write `matrix`"),
        (&["runtime"], "a last `Vec` is runtime-sized already"),
        (&["packoffset"], "write `offset = 16`, in bytes"),
    ],
};

pub const OPTIONS: Vocabulary = Vocabulary(&[STRUCT, FIELD]);

pub fn parse<'a>(
    input: &'a DeriveInput,
    rule: Rule,
    runtime: &mut Runtime,
    errors: &mut Errors,
) -> Struct<'a> {
    let twin = format_ident!("{}{}", input.ident, rule.ident(), span = at(input.ident.span()));
    let mut item = Struct { input, rule, twin, fields: Vec::new(), skipped: Vec::new() };
    let mut twins: [Slot<Ident>; 3] = Default::default();
    for option in &Opt::all(&input.attrs, &STRUCT, errors) {
        match STRUCT.options.iter().position(|name| option.name == name) {
            Some(index @ ..3) => {
                let example = format!("{} = Name", option.name);
                twins[index].set(option, option.parse(&example, errors), errors);
            }
            Some(_) => runtime.set(option, errors),
            None => OPTIONS.refuse(&option.name, &STRUCT, errors),
        }
    }
    if let Some(packed) = packed_repr(&input.attrs) {
        errors.on(
            packed,
            "the layout comes from the derive, which needs to borrow the fields: remove `packed`",
        );
    }
    match &input.data {
        Data::Struct(data) => {
            for (member, syntax) in data.fields.members().zip(&data.fields) {
                field(&mut item, member, syntax, errors);
            }
            if item.fields.is_empty() {
                errors.on(&input.ident, "a shader struct needs at least one field");
            }
        }
        Data::Enum(data) => errors.on(data.enum_token, "a shader has no enums: derive `Packed` instead, which makes this a `uint` field with constants"),
        Data::Union(data) => errors.on(data.union_token, "a shader has no unions: use a struct, and convert the bits in the shader"),
    }
    for (option, name) in twins.iter().filter_map(|slot| slot.name().zip(slot.get())) {
        if !item.can_have_twin() {
            errors.on(
                option,
                format!("a generic or runtime-sized struct has no twin to name: remove `{option}`"),
            );
        } else if rule.twin_option().is_some_and(|own| option == own) {
            item.twin = name.clone();
        }
    }
    refuse_repeated_names(&item.fields, errors);
    item
}

/// The options of one field.
#[derive(Default)]
struct Options {
    mark: Slot<&'static str>,
    row_major: Slot<()>,
    atomic: Slot<()>,
    skip: Slot<()>,
    via: Slot<Type>,
    rename: Slot<LitStr>,
    by_hand: [Slot<proc_macro2::TokenStream>; 3],
}

const BY_HAND: [&str; 3] = ["offset", "align", "size"];

impl Options {
    fn read(&mut self, option: &Opt, errors: &mut Errors) {
        let name = option.name.to_string();
        match &*name {
            "size" if matches!(&*option.rest().to_string(), "(runtime)" | "= runtime") => {
                errors.on(&option.name, "a last `Vec` is runtime-sized already: remove this option")
            }
            "vector" => self.mark.set(option, option.flag(errors).map(|()| "AsVector"), errors),
            "matrix" => self.mark.set(option, option.flag(errors).map(|()| "AsMatrix"), errors),
            "array" => self.mark.set(option, option.flag(errors).map(|()| "AsArray"), errors),
            "row_major" => self.row_major.set(option, option.flag(errors), errors),
            "atomic" => self.atomic.set(option, option.flag(errors), errors),
            "skip" => self.skip.set(option, option.flag(errors), errors),
            "via" => {
                self.via.set(option, option.plain_type("via = mint::Vector3<f32>", errors), errors)
            }
            "rename" => self.rename.set(option, shader_name(option, errors), errors),
            _ => match BY_HAND.iter().position(|known| *known == name) {
                Some(index) => {
                    let value = option.integer(&format!("{name} = 16"), errors);
                    self.by_hand[index].set(option, value, errors);
                }
                None => OPTIONS.refuse(&option.name, &FIELD, errors),
            },
        }
    }

    /// The name of the runtime's mark for `vector`, `matrix`, `array`, `row_major` and `atomic` together.
    fn mark(&self, errors: &mut Errors) -> &'static str {
        let other_than = |allowed: &str| self.mark.name().filter(|name| *name != allowed);
        let (option, purpose, mark, rival) = match (self.atomic.name(), self.row_major.name()) {
            (Some(atomic), row_major) => {
                (atomic, "integers", "AsAtomic", other_than("array").or(row_major))
            }
            (None, Some(row_major)) => (row_major, "matrices", "AsRowMajor", other_than("matrix")),
            (None, None) => return self.mark.get().copied().unwrap_or("Unmarked"),
        };
        if let Some(rival) = rival {
            errors.on(
                option,
                format!(
                    "`{option}` is for {purpose}, and conflicts with `{rival}`: keep one of them"
                ),
            );
        }
        mark
    }
}

/// The value of `rename`. It is written into shader source, so it must be a name and nothing more.
fn shader_name(option: &Opt, errors: &mut Errors) -> Option<LitStr> {
    let literal: LitStr = option.parse("rename = \"name\"", errors)?;
    let name = literal.value();
    let is_word = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if is_word && name.starts_with(|c: char| !c.is_ascii_digit()) {
        return Some(literal);
    }
    errors.on(
        literal,
        "a name in a shader is ASCII letters, digits and `_`, and starts with no digit",
    );
    None
}

fn field<'a>(item: &mut Struct<'a>, member: Member, syntax: &'a syn::Field, errors: &mut Errors) {
    let (input, index, before) = (item.input, item.fields.len() + item.skipped.len(), errors.len());
    let (given, mut options) = (Opt::all(&syntax.attrs, &FIELD, errors), Options::default());
    given.iter().for_each(|option| options.read(option, errors));
    let name = |prefix: &str, ty: &Type| TypeName::new(&format!("{prefix}{index}"), ty, input);
    let check = |is_generic: bool| (!is_generic).then(|| format_ident!("__Checked{index}"));

    if options.skip.is_set() || (given.is_empty() && is_named(&syntax.ty, "PhantomData")) {
        let mut others = given.iter().map(|option| &option.name).filter(|name| *name != "skip");
        if let Some(other) = others.next().filter(|_| errors.len() == before) {
            errors.on(other, format!("a field with `skip` is not in the buffer: remove `{other}`"));
        }
        let (ty, check) = (name("__Field", &syntax.ty), check(is_generic(&syntax.ty, input)));
        return item.skipped.push(Skipped { syntax, member, ty, check });
    }
    let written = options.via.get().unwrap_or(&syntax.ty).clone();
    refuse_unending(&written, input, errors);
    let mark = options.mark(errors);
    let by_hand = BY_HAND.into_iter().zip(options.by_hand);
    item.fields.push(Field {
        syntax,
        member,
        ty: name("__Field", &written),
        source: options.via.get().map(|_| name("__Source", &syntax.ty)),
        check: check(is_generic(&syntax.ty, input) || is_generic(&written, input)),
        written,
        mark,
        rename: options.rename.into_value(),
        by_hand: by_hand.filter_map(|(name, slot)| Some((name, slot.into_value()?))).collect(),
        is_faulty: errors.len() > before,
    });
}

/// Refuses a type that has no size, or whose shape would never end.
fn refuse_unending(ty: &Type, input: &DeriveInput, errors: &mut Errors) {
    if is_unsized(ty) {
        errors.on(
            ty,
            "this has no size, and cannot be read back: a runtime-sized array is a `Vec<T>`",
        );
    }
    let mut levels = std::iter::successors(Some(ty), |ty| pointee(ty).or_else(|| element(ty)));
    // With no pointer between, it is not valid Rust, and has been reported as that.
    if !holds(ty, input, &[]) && levels.any(|level| holds(level, input, &[])) {
        errors.on(ty, "a shader struct cannot hold itself: use indices into an array of them");
    }
}

/// Refuses a `rename` to the name that another field has in the shader.
fn refuse_repeated_names(fields: &[Field<'_>], errors: &mut Errors) {
    for (index, field) in fields.iter().enumerate() {
        let Some(name) = &field.rename else { continue };
        let has_it = |(place, other): &(usize, &Field<'_>)| match &other.rename {
            Some(renamed) => *place < index && renamed.value() == name.value(),
            None => member_name(&other.member) == name.value(),
        };
        if let Some((_, other)) = fields.iter().enumerate().find(has_it) {
            let (other, text) = (member_name(&other.member), name.value());
            errors.on(
                name,
                format!(
                    "the field `{other}` is called `{text}` in the shader too: choose another name"
                ),
            );
        }
    }
}

//! Reads `#[packed(...)]` options into the model.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, DataEnum, DataStruct, DeriveInput, Member, Visibility};

use super::model::{Access, End, Enum, Field, Order, Preset, Struct, Variant, Width};
use crate::common::tokens::{member_name, replace_self};
use crate::common::{Errors, Opt, Runtime, Slot, Vocabulary, split_commas};

const STRUCT: &str = "a struct";
const ENUM: &str = "an enum";
const FIELD: &str = "a field";
const VIEW: &str = "a view";
const VARIANT: &str = "a variant";

const OPTIONS: Vocabulary = Vocabulary(&[
    (STRUCT, &["msb", "lsb", "big", "little", "flags", "view", "serde", "defmt", "crate"]),
    (ENUM, &["msb", "lsb", "big", "little", "crate"]),
    (FIELD, &["bits", "at", "default", "fixed", "read_only", "write_only", "rename"]),
    (VIEW, &["at", "bits", "read_only", "write_only"]),
    (VARIANT, &["other"]),
    ("a variant's field", &[]),
]);

/// Two mebibytes.
const WIDEST: usize = 1 << 24;

/// The options that structs and enums share.
#[derive(Default)]
struct Container {
    width: Slot<Width>,
    first: Slot<End>,
    bytes: Slot<End>,
}

impl Container {
    fn read(&mut self, option: &Opt, place: &str, runtime: &mut Runtime, errors: &mut Errors) {
        let mut end =
            |slot: &mut Slot<End>, end| slot.set(option, option.flag(errors).map(|()| end), errors);
        match &*option.name.to_string() {
            "lsb" => end(&mut self.first, End::Least),
            "msb" => end(&mut self.first, End::Most),
            "little" => end(&mut self.bytes, End::Least),
            "big" => end(&mut self.bytes, End::Most),
            "crate" => runtime.set(option, errors),
            "usize" | "isize" => {
                errors.on(
                    &option.name,
                    "this width depends on the target: write an exact one, such as `u32`",
                );
                self.width.set(option, None, errors);
            }
            "bits" | "width" | "size" => {
                errors.on(
                    &option.name,
                    format!("write the width of {place} as a type, as in `#[packed(u16)]`"),
                );
                self.width.set(option, None, errors);
            }
            name if is_width(name) => {
                let width = option.flag(errors).and_then(|()| width(&option.name, errors));
                self.width.set(option, width, errors);
            }
            _ => OPTIONS.refuse(&option.name, place, errors),
        }
    }

    fn order(&self) -> Order {
        Order { first: self.first.get().copied(), bytes: self.bytes.get().copied() }
    }
}

fn is_width(name: &str) -> bool {
    name.strip_prefix(['u', 'i'])
        .is_some_and(|digits| !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit()))
}

fn width(token: &Ident, errors: &mut Errors) -> Option<Width> {
    let name = token.to_string();
    let bits = name[1..].parse().ok().filter(|bits| (1..=WIDEST).contains(bits));
    if bits.is_none() {
        errors.on(token, format!("a width must be between 1 and {WIDEST} bits"));
    }
    Some(Width { token: token.clone(), bits: bits?, signed: name.starts_with('i') })
}

pub fn parse_struct<'a>(
    input: &'a DeriveInput,
    data: &DataStruct,
    runtime: &mut Runtime,
    errors: &mut Errors,
) -> Struct<'a> {
    let mut container = Container::default();
    let (mut flags, mut serde, mut defmt) = (Slot::default(), Slot::default(), Slot::default());
    let mut views = Vec::new();
    for option in Opt::all(&input.attrs, "packed", errors) {
        match &*option.name.to_string() {
            "flags" => flags.set(&option, option.flag(errors), errors),
            "serde" => {
                serde.set(&option, feature(&option, cfg!(feature = "serde"), errors), errors)
            }
            "defmt" => {
                defmt.set(&option, feature(&option, cfg!(feature = "defmt"), errors), errors)
            }
            "view" => views.extend(view(&option, input, errors)),
            _ => container.read(&option, STRUCT, runtime, errors),
        }
    }
    let members = data.fields.members().zip(&data.fields);
    let mut fields: Vec<_> =
        members.map(|(member, syntax)| field(member, syntax, &input.ident, errors)).collect();
    fields.append(&mut views);
    Struct {
        ident: &input.ident,
        vis: &input.vis,
        order: container.order(),
        width: container.width.into_value(),
        flags: flags.name().cloned(),
        serde: serde.is_set(),
        defmt: defmt.is_set(),
        fields,
    }
}

fn feature(option: &Opt, enabled: bool, errors: &mut Errors) -> Option<()> {
    if !enabled {
        let name = &option.name;
        errors.on(name, format!("`{name}` needs a feature: add `features = [\"{name}\"]` to layout-runtime in Cargo.toml"));
    }
    option.flag(errors)
}

/// The options of a field or a view.
#[derive(Default)]
struct FieldOptions {
    bits: Slot<TokenStream>,
    at: Slot<TokenStream>,
    preset: Slot<Preset>,
    access: Slot<Access>,
    rename: Slot<Ident>,
}

impl FieldOptions {
    fn read(options: Vec<Opt>, place: &str, owner: &Ident, errors: &mut Errors) -> Self {
        let mut this = Self::default();
        for option in &options {
            let mut value =
                |example| option.value(example, errors).map(|value| replace_self(value, owner));
            match &*option.name.to_string() {
                "bits" => this.bits.set(option, value("bits = 3"), errors),
                "at" => this.at.set(option, value("at = 8"), errors),
                "read_only" => this.access.set(option, option.flag(errors).map(|()| Access::ReadOnly), errors),
                "write_only" => this.access.set(option, option.flag(errors).map(|()| Access::WriteOnly), errors),
                name @ ("default" | "fixed") if place == FIELD => {
                    let fixed = name == "fixed";
                    let value = value(if fixed { "fixed = 1" } else { "default = 1" });
                    this.preset.set(option, value.map(|value| Preset { fixed, value }), errors);
                }
                "rename" if place == FIELD => this.rename.set(option, option.parse("rename = name", errors), errors),
                name if is_width(name) => errors.on(
                    &option.name,
                    format!("the width of {place} comes from its type: use `{name}` as the type, or `bits = {}`", &name[1..]),
                ),
                _ => OPTIONS.refuse(&option.name, place, errors),
            }
        }
        this
    }

    fn into_field(
        self,
        member: Option<Member>,
        name: String,
        span: proc_macro2::Span,
        ty: syn::Type,
    ) -> Field {
        let renamed = self.rename.get().map(|rename| (rename.unraw().to_string(), rename.span()));
        let (stem, span) = renamed.unwrap_or_else(|| match member {
            Some(Member::Unnamed(_)) => (format!("field_{name}"), span),
            _ => (name.clone(), span),
        });
        let usual = if stem.starts_with('_') && member.is_some() {
            Access::Reserved
        } else {
            Access::ReadWrite
        };
        Field {
            member,
            name,
            stem,
            span,
            vis: Visibility::Inherited,
            docs: Vec::new(),
            ty,
            bits: self.bits.into_value(),
            at: self.at.into_value(),
            preset: self.preset.into_value(),
            access: self.access.into_value().unwrap_or(usual),
        }
    }
}

fn field(member: Member, syntax: &syn::Field, owner: &Ident, errors: &mut Errors) -> Field {
    let options =
        FieldOptions::read(Opt::all(&syntax.attrs, "packed", errors), FIELD, owner, errors);
    let name = member_name(&member);
    if let Some(access) = options.access.name() {
        if name.starts_with('_') && !options.rename.is_set() {
            errors.on(access, format!("`{name}` is reserved and has no accessors: remove `{access}`, or the underscore"));
        } else if access == "write_only" && options.preset.get().is_some_and(|preset| preset.fixed)
        {
            errors.on(access, "a `fixed` field has no setter, so `write_only` would leave it no accessor: remove one");
        }
    }
    let span = syntax.ident.as_ref().map_or_else(|| syntax.ty.span(), Ident::span);
    let is_doc = |attr: &&Attribute| {
        attr.path().is_ident("doc") && matches!(attr.meta, syn::Meta::NameValue(_))
    };
    Field {
        vis: syntax.vis.clone(),
        docs: syntax.attrs.iter().filter(is_doc).cloned().collect(),
        ..options.into_field(Some(member), name, span, syntax.ty.clone())
    }
}

fn view(option: &Opt, input: &DeriveInput, errors: &mut Errors) -> Option<Field> {
    const EXAMPLE: &str = "view(data: u8, at = 8)";

    let list = option.list(EXAMPLE, errors)?;
    let head = |input: syn::parse::ParseStream<'_>| {
        let (docs, name, _, ty) = (
            input.call(Attribute::parse_outer)?,
            input.parse::<Ident>()?,
            input.parse::<syn::Token![:]>()?,
            input.parse()?,
        );
        Ok((docs, name, ty, input.parse::<TokenStream>()?))
    };
    let Ok((docs, name, ty, rest)) = syn::parse::Parser::parse2(head, list.stream()) else {
        errors.on(list, format!("a view starts with its name and type, as in `{EXAMPLE}`"));
        return None;
    };
    let before = errors.len();
    let options =
        split_commas(rest).into_iter().filter_map(|item| Opt::new(item, errors)).collect();
    let options = FieldOptions::read(options, VIEW, &input.ident, errors);
    if !options.at.is_set() && errors.len() == before {
        errors.on(&name, format!("the view `{name}` needs a place: add `at = N`"));
    }
    Some(Field {
        vis: input.vis.clone(),
        docs,
        ..options.into_field(None, name.unraw().to_string(), name.span(), ty)
    })
}

/// `None` if the enum has no usable width, which has been reported.
pub fn parse_enum<'a>(
    input: &'a DeriveInput,
    data: &'a DataEnum,
    runtime: &mut Runtime,
    errors: &mut Errors,
) -> Option<Enum<'a>> {
    let (mut container, before) = (Container::default(), errors.len());
    for option in Opt::all(&input.attrs, "packed", errors) {
        container.read(&option, ENUM, runtime, errors);
    }
    let repr = crate::common::tokens::integer_repr(&input.attrs);
    let from_repr = repr.as_ref().filter(|repr| is_width(&repr.to_string()));
    if !container.width.is_set() && from_repr.is_none() && errors.len() == before {
        let bits = data.variants.len().next_power_of_two().ilog2().max(1);
        errors.on(
            &input.ident,
            format!("a packed enum needs a width: add one, such as `#[packed(u{bits})]`"),
        );
    }
    let variants = data.variants.iter().map(|syntax| variant(syntax, errors)).collect();
    let order = container.order();
    let width = container.width.into_value().or_else(|| width(from_repr?, errors))?;
    Some(Enum { ident: &input.ident, width, order, repr, variants })
}

fn variant<'a>(syntax: &'a syn::Variant, errors: &mut Errors) -> Variant<'a> {
    let (mut other, before) = (Slot::default(), errors.len());
    for option in Opt::all(&syntax.attrs, "packed", errors) {
        match &*option.name.to_string() {
            "other" => other.set(&option, option.flag(errors), errors),
            _ => OPTIONS.refuse(&option.name, VARIANT, errors),
        }
    }
    if !other.is_set() && !matches!(syntax.fields, syn::Fields::Unit) && errors.len() == before {
        let message = "a packed variant holds no data, except for one that keeps unknown bits: mark that `#[packed(other)]`";
        errors.on(&syntax.fields, message);
    }
    for option in syntax
        .fields
        .iter()
        .flat_map(|field| Opt::all(&field.attrs, "packed", errors))
        .collect::<Vec<_>>()
    {
        OPTIONS.refuse(&option.name, "a variant's field", errors);
    }
    Variant { syntax, other: other.name().cloned() }
}

/// Reads `15` or `-1`, as whether it is negative and its digits.
pub fn bare_number(value: &TokenStream) -> Option<(bool, TokenStream)> {
    match &value.clone().into_iter().collect::<Vec<_>>()[..] {
        [TokenTree::Group(group)] if group.delimiter() == proc_macro2::Delimiter::None => {
            bare_number(&group.stream())
        }
        [TokenTree::Punct(minus), digits] if minus.as_char() == '-' => {
            bare_number(&digits.to_token_stream()).map(|(negative, digits)| (!negative, digits))
        }
        [TokenTree::Literal(literal)] => match syn::Lit::new(literal.clone()) {
            syn::Lit::Int(int)
                if int.suffix().is_empty() && !int.base10_digits().starts_with('-') =>
            {
                Some((false, int.into_token_stream()))
            }
            _ => None,
        },
        _ => None,
    }
}

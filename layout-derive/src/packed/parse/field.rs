//! Reads a field or a view.

use proc_macro2::{Ident, TokenStream};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, DeriveInput, Member, Visibility};

use super::{is_width, options_at};
use crate::common::declaration::is_unsized;
use crate::common::tokens::{member_name, replace_self};
use crate::common::{Errors, Number, Opt, Place, Slot, split_commas};
use crate::packed::model::{Access, Fault, Field, Preset};
use crate::packed::vocabulary::{FIELD, OPTIONS, VIEW};

const NO_WIDTH: &str = "this has no width: use an array, such as `[u8; 4]`";

/// The options of a field or a view.
#[derive(Default)]
struct FieldOptions {
    bits: Slot<Number>,
    at: Slot<Number>,
    preset: Slot<Preset>,
    access: Slot<Access>,
    rename: Slot<Ident>,
    /// How many of the mistakes have no bearing on where the field lies.
    minor_faults: usize,
}

impl FieldOptions {
    fn read(
        options: Vec<Opt>,
        place: &Place,
        index: usize,
        input: &DeriveInput,
        errors: &mut Errors,
    ) -> Self {
        let mut this = Self::default();
        for option in &options {
            let before = errors.len();
            let mut number = |name: &str, example| {
                option
                    .integer(example, errors)
                    .map(|value| Number::new(&format!("{name}{index}"), value, input))
            };
            match &*option.name.to_string() {
                "bits" => this.bits.set(option, number("__WIDTH_", "bits = 3"), errors),
                "at" => this.at.set(option, number("__OFFSET_", "at = 8"), errors),
                "read_only" => this.access.set(option, option.flag(errors).map(|()| Access::ReadOnly), errors),
                "write_only" => this.access.set(option, option.flag(errors).map(|()| Access::WriteOnly), errors),
                name @ ("default" | "fixed") if *place == FIELD => {
                    let fixed = name == "fixed";
                    let value = option.value(if fixed { "fixed = 1" } else { "default = 1" }, errors);
                    let value = value.map(|value| replace_self(value, &input.ident));
                    this.preset.set(option, value.map(|value| Preset { fixed, value }), errors);
                }
                "rename" if *place == FIELD => this.rename.set(option, option.parse("rename = name", errors), errors),
                name if is_width(name) => errors.on(
                    &option.name,
                    format!("the width of {} comes from its type: use `{name}` as the type, or `bits = {}`", place.name, &name[1..]),
                ),
                _ => OPTIONS.refuse(&option.name, place, errors),
            }
            if place.means_only(option, &["default", "fixed", "read_only", "write_only", "rename"])
            {
                this.minor_faults += errors.len() - before;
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
            fault: None,
        }
    }
}

pub fn field(
    index: usize,
    member: Member,
    syntax: &syn::Field,
    input: &DeriveInput,
    errors: &mut Errors,
) -> Field {
    let before = errors.len();
    let options =
        FieldOptions::read(options_at(&syntax.attrs, &FIELD, errors), &FIELD, index, input, errors);
    if is_unsized(&syntax.ty) {
        errors.on(&syntax.ty, NO_WIDTH);
    }
    let (name, is_placed) = (member_name(&member), errors.len() == before + options.minor_faults);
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
        fault: (errors.len() > before).then_some(if is_placed {
            Fault::InAccessors
        } else {
            Fault::InPlace
        }),
        ..options.into_field(Some(member), name, span, syntax.ty.clone())
    }
}

pub fn view(option: &Opt, index: usize, input: &DeriveInput, errors: &mut Errors) -> Option<Field> {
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
        split_commas(rest).into_iter().filter_map(|item| Opt::new(item, &VIEW, errors)).collect();
    let options = FieldOptions::read(options, &VIEW, index, input, errors);
    if is_unsized(&ty) {
        errors.on(&ty, NO_WIDTH);
    }
    if !options.at.is_set() && errors.len() == before {
        errors.on(&name, format!("the view `{name}` needs a place: add `at = N`"));
    }
    Some(Field {
        vis: input.vis.clone(),
        docs,
        fault: (errors.len() > before).then_some(Fault::InPlace),
        ..options.into_field(None, name.unraw().to_string(), name.span(), ty)
    })
}

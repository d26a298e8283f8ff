//! Reads a field or a view.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, DeriveInput, Member, Visibility};

use super::at::{at, dots};
use super::vocabulary::{OPTIONS, VIEW, options_at};
use crate::common::declaration::{is_unsized, marks};
use crate::common::tokens::{is_width, member_name, replace_self, ungroup};
use crate::common::{Errors, Opt, Place, Slot, split_commas};
use crate::packed::model::{Access, At, Fault, Field, Preset};

/// The options of a field or a view.
#[derive(Default)]
struct FieldOptions {
    bits: Slot<TokenStream>,
    at: Slot<At>,
    shift: Slot<TokenStream>,
    stride: Slot<TokenStream>,
    clears: Slot<()>,
    preset: Slot<Preset>,
    access: Slot<Access>,
    rename: Slot<Ident>,
    /// How many of the mistakes have no bearing on where the field lies.
    minor_faults: usize,
}

impl FieldOptions {
    fn read(options: Vec<Opt>, place: &Place, input: &DeriveInput, errors: &mut Errors) -> Self {
        let mut this = Self::default();
        for option in &options {
            let before = errors.len();
            let mut number = |example| {
                option.integer(example, errors).map(|value| replace_self(value, &input.ident))
            };
            match &*option.name.to_string() {
                name if is_width(name) => errors.on(
                    &option.name,
                    format!("the width of {} comes from its type: use `{name}` as the type, or `bits = {}`", place.name, &name[1..]),
                ),
                name if !place.options.contains(&name) => OPTIONS.refuse(&option.name, place, errors),
                "bits" if is_ranged(option) => {
                    errors.on(&option.name, "`bits` is a width, and a range is a place: write it as in `at = 4..=7`")
                }
                "bits" => this.bits.set(option, number("bits = 3"), errors),
                "shift" => this.shift.set(option, number("shift = 1"), errors),
                "stride" => this.stride.set(option, number("stride = 4"), errors),
                "at" => this.at.set(option, at(option, &input.ident, errors), errors),
                "write_1_to_clear" => this.clears.set(option, option.flag(errors), errors),
                "read_only" => this.access.set(option, option.flag(errors).map(|()| Access::ReadOnly), errors),
                "write_only" => this.access.set(option, option.flag(errors).map(|()| Access::WriteOnly), errors),
                "rename" => this.rename.set(option, option.parse("rename = name", errors), errors),
                name => {
                    let fixed = name == "fixed";
                    let value = option.value(if fixed { "fixed = 1" } else { "default = 1" }, errors);
                    let value = value.map(|value| replace_self(value, &input.ident));
                    this.preset.set(option, value.map(|value| Preset { fixed, value }), errors);
                }
            }
            if errors.len() > before
                && place.means_only(
                    option,
                    &["default", "fixed", "read_only", "write_only", "write_1_to_clear", "rename"],
                )
            {
                this.minor_faults += errors.len() - before;
            }
        }
        this
    }

    fn check_type(&self, ty: &syn::Type, errors: &mut Errors) {
        if is_unsized(ty) {
            errors.on(ty, "this has no width: use an array, such as `[u8; 4]`");
        } else if !matches!(ungroup(ty), syn::Type::Array(_)) {
            if let Some(stride) = self.stride.name() {
                errors.on(stride, "`stride` is the distance between the elements of an array, and this is none: remove it");
            }
        }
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
            marks: Vec::new(),
            ty,
            bits: self.bits.into_value(),
            at: self.at.into_value(),
            shift: self.shift.into_value(),
            stride: self.stride.into_value(),
            clears: self.clears.name().cloned(),
            preset: self.preset.into_value(),
            access: self.access.into_value().unwrap_or(usual),
            fault: None,
        }
    }
}

/// Whether the option's value is a range or a list of them, after `=` or in parentheses.
fn is_ranged(option: &Opt) -> bool {
    let tokens = Vec::from_iter(option.rest());
    match &tokens[..] {
        [TokenTree::Group(group)] | [TokenTree::Punct(_), TokenTree::Group(group)]
            if tokens.len() == 1 || group.delimiter() == Delimiter::Bracket =>
        {
            dots(&Vec::from_iter(group.stream())).is_some()
        }
        _ => dots(&tokens).is_some(),
    }
}

/// The fields of a struct or a variant, whose options stand at `place`.
pub fn fields(
    syntax: &syn::Fields,
    place: &Place,
    input: &DeriveInput,
    errors: &mut Errors,
) -> Vec<Field> {
    let members = syntax.members().zip(syntax);
    members.map(|(member, syntax)| field(member, syntax, place, input, errors)).collect()
}

fn field(
    member: Member,
    syntax: &syn::Field,
    place: &Place,
    input: &DeriveInput,
    errors: &mut Errors,
) -> Field {
    let before = errors.len();
    let options =
        FieldOptions::read(options_at(&syntax.attrs, place, errors), place, input, errors);
    options.check_type(&syntax.ty, errors);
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
    Field {
        vis: syntax.vis.clone(),
        docs: syntax.attrs.iter().filter(|attr| is_doc(attr)).cloned().collect(),
        marks: marks(&syntax.attrs),
        fault: (errors.len() > before).then_some(if is_placed {
            Fault::InAccessors
        } else {
            Fault::InPlace
        }),
        ..options.into_field(Some(member), name, span, syntax.ty.clone())
    }
}

fn is_doc(attr: &Attribute) -> bool {
    attr.path().is_ident("doc") && matches!(attr.meta, syn::Meta::NameValue(_))
}

pub fn view(option: &Opt, input: &DeriveInput, errors: &mut Errors) -> Option<Field> {
    const EXAMPLE: &str = "view(data: u8, at = 8)";

    let list = option.list(EXAMPLE, errors)?;
    let head = |input: syn::parse::ParseStream<'_>| {
        let (attrs, vis, name, _, ty) = (
            input.call(Attribute::parse_outer)?,
            input.parse::<Visibility>()?,
            input.parse::<Ident>()?,
            input.parse::<syn::Token![:]>()?,
            input.parse()?,
        );
        Ok((attrs, vis, name, ty, input.parse::<TokenStream>()?))
    };
    let Ok((attrs, vis, name, ty, rest)) = syn::parse::Parser::parse2(head, list.stream()) else {
        errors.on(list, format!("a view starts with its name and type, as in `{EXAMPLE}`"));
        return None;
    };
    let before = errors.len();
    let options =
        split_commas(rest).into_iter().filter_map(|item| Opt::new(item, &VIEW, errors)).collect();
    let options = FieldOptions::read(options, &VIEW, input, errors);
    options.check_type(&ty, errors);
    if !options.at.is_set() && errors.len() == before {
        errors.on(&name, format!("the view `{name}` needs a place: add `at = N`"));
    }
    let (docs, marks) = attrs.into_iter().partition(is_doc);
    Some(Field {
        vis: if matches!(vis, Visibility::Inherited) { input.vis.clone() } else { vis },
        docs,
        marks,
        fault: (errors.len() > before).then_some(Fault::InPlace),
        ..options.into_field(None, name.unraw().to_string(), name.span(), ty)
    })
}

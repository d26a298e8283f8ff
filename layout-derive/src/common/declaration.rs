//! What the macros read from a declaration itself, beside its options.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenTree};
use syn::ext::IdentExt;
use syn::{
    Attribute, Data, DeriveInput, Fields, GenericArgument, Meta, PathArguments, Type, parse_quote,
};

use super::tokens::{mentions, ungroup};
use super::{Errors, split_commas};

fn bodies(input: &DeriveInput) -> Vec<&Fields> {
    match &input.data {
        Data::Struct(data) => vec![&data.fields],
        Data::Enum(data) => data.variants.iter().map(|variant| &variant.fields).collect(),
        Data::Union(_) => Vec::new(),
    }
}

/// Whether two fields or variants have one name. rustc reports that, and would again for any code
/// that built such a value or took it apart, so the macros leave that code out.
pub fn repeats_a_name(input: &DeriveInput) -> bool {
    fn repeats<'a>(mut names: impl Iterator<Item = &'a Ident>) -> bool {
        let mut seen = HashSet::new();
        names.any(|name| !seen.insert(name.unraw()))
    }

    matches!(&input.data, Data::Enum(data) if repeats(data.variants.iter().map(|variant| &variant.ident)))
        || bodies(input).iter().any(|fields| repeats(fields.iter().flat_map(|field| &field.ident)))
}

/// The fields' types that hold the declared type with no pointer between. rustc refuses those, and
/// would find a cycle in each constant that measured them.
pub fn endless_types(input: &DeriveInput) -> impl Iterator<Item = &Type> {
    let types = bodies(input).into_iter().flatten().map(|field| &field.ty);
    types.filter(|ty| holds(ty, input, &[]))
}

/// Reports each of the [`endless_types`], for a macro that needs a poisoned type to go on with.
pub fn refuse_endless(input: &DeriveInput, errors: &mut Errors) {
    for ty in endless_types(input) {
        errors.on(ty, format!("`{}` cannot hold itself: hold an index instead", input.ident));
    }
}

/// Whether `ty` is `owner`, perhaps within arrays and the generic types called `wrappers`.
pub fn holds(ty: &Type, owner: &DeriveInput, wrappers: &[&str]) -> bool {
    match ungroup(ty) {
        Type::Array(array) => holds(&array.elem, owner, wrappers),
        Type::Path(path) if path.qself.is_none() && path.path.leading_colon.is_none() => {
            let [only] = Vec::from_iter(&path.path.segments)[..] else { return false };
            let within = |ty| holds(ty, owner, wrappers);
            only.ident == owner.ident
                || only.ident == "Self"
                || argument(ty, wrappers).is_some_and(within)
        }
        _ => false,
    }
}

/// The first type argument of a type whose name is one of `wrappers`.
pub fn argument<'a>(ty: &'a Type, wrappers: &[&str]) -> Option<&'a Type> {
    let Type::Path(path) = ungroup(ty) else { return None };
    let last = path.path.segments.last()?;
    let PathArguments::AngleBracketed(list) = &last.arguments else { return None };
    let first = list.args.iter().find_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    first.filter(|_| wrappers.iter().any(|name| last.ident == name))
}

/// Whether `ty` plainly has no size, which would be an error wherever generated code names it.
pub fn is_unsized(ty: &Type) -> bool {
    match ungroup(ty) {
        Type::Slice(_) | Type::TraitObject(_) => true,
        Type::Path(path) => path.path.is_ident("str"),
        _ => false,
    }
}

/// An attribute for generated items, which stand beside the type, out of reach of its own `allow`.
/// It is there only if some part of the type allows the lint or is deprecated, since a crate may forbid it.
pub fn allow_deprecated(input: &DeriveInput) -> Option<Attribute> {
    let allows = |attr: &Attribute| match &attr.meta {
        Meta::List(list) if list.path.is_ident("allow") || list.path.is_ident("expect") => {
            mentions(list.tokens.clone(), &|lint| lint == "deprecated" || lint == "warnings")
        }
        _ => false,
    };
    let variants = if let Data::Enum(data) = &input.data { Some(&data.variants) } else { None };
    let mut outer =
        input.attrs.iter().chain(variants.into_iter().flatten().flat_map(|variant| &variant.attrs));
    let mut of_fields = bodies(input).into_iter().flatten().flat_map(|field| &field.attrs);
    (outer.any(|attr| allows(attr) || attr.path().is_ident("deprecated")) || of_fields.any(allows))
        .then(|| parse_quote!(#[allow(deprecated)]))
}

/// `#[deprecated]` and `#[doc(hidden)]`, where `attrs` has them, for what is generated from their item.
pub fn marks(attrs: &[Attribute]) -> Vec<Attribute> {
    let mark = |attr: &Attribute| match &attr.meta {
        meta if meta.path().is_ident("deprecated") => Some(attr.clone()),
        Meta::List(list) if list.path.is_ident("doc") => {
            mentions(list.tokens.clone(), &|word| word == "hidden")
                .then(|| parse_quote!(#[doc(hidden)]))
        }
        _ => None,
    };
    attrs.iter().filter_map(mark).collect()
}

/// Whether `attr` is `#[lanes]`, by whatever path.
pub fn is_lanes(attr: &Attribute) -> bool {
    attr.path().segments.last().is_some_and(|last| last.ident == "lanes")
}

/// The attribute of another of our macros that gives the type a wire form and a shader layout, and
/// that macro's name.
pub fn rival(attrs: &[Attribute]) -> Option<(&Attribute, &'static str)> {
    attrs.iter().find_map(|attr| {
        if attr.path().is_ident("packed") {
            Some((attr, "Packed"))
        } else {
            is_lanes(attr).then_some((attr, "#[lanes]"))
        }
    })
}

/// The first word of each item in `#[repr(...)]`.
fn reprs(attrs: &[Attribute]) -> impl Iterator<Item = Ident> {
    let attrs = attrs.iter().filter(|attr| attr.path().is_ident("repr"));
    let lists = attrs.filter_map(|attr| attr.meta.require_list().ok());
    lists.flat_map(|list| split_commas(list.tokens.clone())).filter_map(|item| match item.first() {
        Some(TokenTree::Ident(word)) => Some(word.clone()),
        _ => None,
    })
}

/// The integer type in an enum's `#[repr(...)]`.
pub fn integer_repr(attrs: &[Attribute]) -> Option<Ident> {
    reprs(attrs).find(|word| word.to_string().starts_with(['u', 'i']))
}

/// The `packed` in `#[repr(...)]`.
pub fn packed_repr(attrs: &[Attribute]) -> Option<Ident> {
    reprs(attrs).find(|word| word == "packed")
}

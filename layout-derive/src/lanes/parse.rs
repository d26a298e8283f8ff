//! Reads the options of `#[lanes(...)]`, and the struct, into the model.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Member, Type};

use super::model::{Name, Set, Wrapper};
use crate::common::declaration::is_unsized;
use crate::common::tokens::{can_be_raw, ungroup};
use crate::common::{Errors, Opt, Place, Runtime, Slot, Vocabulary, nearest, split_commas};

const PLACE: Place = Place {
    attribute: "lanes",
    name: "`#[lanes]`",
    options: &["swizzle", "no_fields", "read_only", "elem", "crate"],
    example: "\"xyzw\"",
    habits: &[(&["no_deref"], "write `no_fields`")],
};

pub const OPTIONS: Vocabulary = Vocabulary(&[PLACE]);

/// `None` if there is no storage or no name to go on with, which has been reported.
pub fn parse<'a>(
    options: TokenStream,
    input: &'a DeriveInput,
    runtime: &mut Runtime,
    errors: &mut Errors,
) -> Option<Wrapper<'a>> {
    let (mut swizzle, mut no_fields, mut read_only, mut elem) =
        (Slot::default(), Slot::default(), Slot::default(), Slot::default());
    let (mut sets, mut words, mut lost_a_value) = (Vec::new(), Vec::new(), false);
    let mut chars = Vec::new();
    for item in split_commas(options) {
        if let [TokenTree::Literal(literal)] = &item[..] {
            if let syn::Lit::Char(letter) = syn::Lit::new(literal.clone()) {
                chars.push(letter);
                continue;
            }
            sets.extend(letters(literal, errors));
            continue;
        }
        let Some(option) = &Opt::new(item, &PLACE, errors) else { continue };
        match &*option.name.to_string() {
            "swizzle" => swizzle.set(option, option.flag(errors), errors),
            "no_fields" => no_fields.set(option, option.flag(errors), errors),
            "read_only" => read_only.set(option, option.flag(errors), errors),
            "elem" => elem.set(option, option.plain_type("elem = i32", errors), errors),
            "crate" => runtime.set(option, errors),
            word if is_misspelt_option(word) => OPTIONS.refuse(&option.name, &PLACE, errors),
            _ if !option.rest().is_empty() => {
                OPTIONS.refuse(&option.name, &PLACE, errors);
                lost_a_value = true;
            }
            _ => words.push(option.name.clone()),
        }
    }
    if !chars.is_empty() {
        let set: String = chars.iter().map(syn::LitChar::value).collect();
        errors.on(quote!(#(#chars)*), format!("the letters go in one string: write `{set:?}`"));
    }
    match &words[..] {
        [] => {}
        // Beside a string, one word alone is far more likely an option than a set of one name.
        [word] if !sets.is_empty() => OPTIONS.refuse(word, &PLACE, errors),
        [word] => errors.on(
            word,
            format!("this names one lane: for a lane from each letter, write `\"{word}\"`"),
        ),
        _ => sets.push(long_names(&words, errors)),
    }
    if sets.is_empty() && errors.is_empty() {
        errors.at(
            Span::call_site(),
            "name the lanes, as in `#[lanes(\"xyzw\")]` or `#[lanes(width, height)]`",
        );
    }
    sets.sort_by_key(|set| std::cmp::Reverse(set.names.len()));
    let (member, storage) = storage(input, errors)?;
    if is_unsized(storage) {
        errors.on(storage, "this has no fixed number of lanes: use an array, such as `[f32; 4]`");
        return None;
    }
    let knows_elem = !lost_a_value && elem.is_set() == elem.get().is_some();
    let elem = elem.into_value().or_else(|| elem_from_name(storage).map(Type::Verbatim));
    let swizzle = swizzle.name().map(Ident::span);
    (!sets.is_empty()).then(|| Wrapper {
        input,
        member,
        storage,
        elem,
        knows_elem,
        sets,
        swizzle,
        no_fields: no_fields.is_set(),
        read_only: read_only.is_set(),
    })
}

/// Short words are left alone: `item` and `rate` are fair names for lanes.
fn is_misspelt_option(word: &str) -> bool {
    nearest(word, PLACE.options[..3].iter().copied())
        .is_some_and(|option| option.len().abs_diff(word.len()) <= 1)
}

fn letters(literal: &proc_macro2::Literal, errors: &mut Errors) -> Option<Set> {
    let text = match syn::Lit::new(literal.clone()) {
        syn::Lit::Str(text) => text.value(),
        _ => String::new(),
    };
    if text.is_empty() || !text.chars().all(|c| c.is_ascii_alphabetic()) {
        errors.on(literal, "a set is a string of ASCII letters, one for each lane, as in `\"xyzw\"`; write longer names without quotes");
        return None;
    }
    let names =
        text.chars().map(|letter| Name { text: letter.into(), span: literal.span() }).collect();
    Some(Set { names, tokens: literal.to_token_stream(), letters: true })
}

fn long_names(words: &[Ident], errors: &mut Errors) -> Set {
    for word in words.iter().filter(|word| !can_be_raw(&word.to_string())) {
        errors.on(word, format!("`{word}` cannot name a lane: choose another name"));
    }
    let names = words
        .iter()
        .map(|word| Name { text: word.unraw().to_string(), span: word.span() })
        .collect();
    Set { names, tokens: quote!(#(#words)*), letters: false }
}

fn storage<'a>(input: &'a DeriveInput, errors: &mut Errors) -> Option<(Member, &'a Type)> {
    const REMEDY: &str = "a struct with one field, such as `struct Vec4([f32; 4]);`";

    match &input.data {
        Data::Struct(data) if data.fields.len() == 1 => {
            return data.fields.members().zip(data.fields.iter().map(|field| &field.ty)).next();
        }
        Data::Struct(data) if data.fields.iter().any(|field| field.attrs.iter().any(|attr| attr.path().is_ident("cfg"))) => errors.on(
            &input.ident,
            "`#[lanes]` runs before `#[cfg]` picks a field: have one field, and put the `#[cfg]` on an alias of its type",
        ),
        Data::Struct(data) => errors.on(
            &input.ident,
            format!(
                "`#[lanes]` wraps one storage, and this has {} fields: write {REMEDY}",
                data.fields.len()
            ),
        ),
        Data::Enum(data) => {
            errors.on(data.enum_token, format!("`#[lanes]` cannot go on an enum: write {REMEDY}"))
        }
        Data::Union(data) => errors.on(
            data.union_token,
            format!("`#[lanes]` does the work of a union, safely: write {REMEDY}"),
        ),
    }
    None
}

/// `f32` for `wide::f32x4`. SIMD crates have no trait in common that gives this, but they do have
/// this form of name. A wrong guess cannot be unsound, since the cast is proved as for `elem`.
fn elem_from_name(storage: &Type) -> Option<TokenStream> {
    const SCALARS: [&str; 10] =
        ["f32", "f64", "i8", "i16", "i32", "i64", "u8", "u16", "u32", "u64"];

    let Type::Path(path) = ungroup(storage) else { return None };
    let name = path.path.segments.last()?.ident.to_string();
    let (scalar, count) = name.split_once('x')?;
    (SCALARS.contains(&scalar) && count.parse::<u8>().is_ok()).then(|| {
        let scalar = format_ident!("{scalar}");
        quote!(__layout::#scalar)
    })
}

//! A struct's shape, and the calls of the runtime's rules that check it.
//!
//! A concrete struct has constants for these, so that its mistakes are found where it is declared.
//! A generic one can be checked only for each use, when its shape is worked out.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::Type;
use syn::ext::IdentExt;

use super::model::{Field, Rule, Struct};
use super::type_name::TypeName;
use crate::common::tokens::{call_at, enforce, member_name, type_text};

/// The names that the rest of the code uses, and the rules that can be checked at once. What depends
/// on a faulty field is left out.
pub fn items(item: &Struct<'_>) -> TokenStream {
    let rule = item.rule.ident();
    let mut items = quote! {
        use __layout::shader::{self as __shader, Otherwise as _, #rule as __Rule};
    };
    for (index, field) in sound_fields(item) {
        items.extend(field.source.iter().chain([&field.ty]).filter_map(TypeName::declaration));
        if let Some(name) = &field.check {
            items.extend(type_check(item, name, &field.written, type_verdict(item, field)));
        }
        if item.is_concrete() {
            let (name, value) = (member(item, index), item.outside(new_member(field)));
            items.extend(quote!(const #name: __shader::Member = #value;));
        }
    }
    for field in &item.skipped {
        let Some(name) = &field.check else { continue };
        let (ty, text) = (&field.ty, type_text(&field.syntax.ty));
        let verdict = quote!(__shader::check_skip(#text, __shader::Probe::<#ty>::DEFAULT));
        items.extend(ty.declaration());
        items.extend(type_check(item, name, &field.syntax.ty, verdict));
    }
    if item.is_concrete() {
        if !item.fields.is_empty() && item.fields.iter().all(|field| !field.is_faulty) {
            let shape = new_shape(item);
            items.extend(quote!(const __SHAPE: &__shader::Shape = #shape;));
        }
        items.extend(verdicts(item).into_iter().map(|(blamed, verdict)| enforce(blamed, verdict)));
    }
    items
}

/// The struct's shape, once it has been checked.
pub fn shape(item: &Struct<'_>) -> TokenStream {
    if item.is_concrete() {
        return quote!(__SHAPE);
    }
    let (shape, verdicts) =
        (new_shape(item), verdicts(item).into_iter().map(|(_, verdict)| verdict));
    quote!({ #(__layout::enforce(#verdicts);)* #shape })
}

fn sound_fields<'a>(item: &'a Struct<'a>) -> impl Iterator<Item = (usize, &'a Field<'a>)> {
    item.fields.iter().enumerate().filter(|(_, field)| !field.is_faulty)
}

fn new_shape(item: &Struct<'_>) -> TokenStream {
    if item.is_newtype() {
        let member = member(item, 0);
        return quote!(#member.shape);
    }
    let (name, has_twin) = (item.input.ident.unraw().to_string(), item.has_twin());
    let members = placed(item, item.fields.len() - 1);
    quote!(&__shader::Shape::structure(#name, &const { #members }, #has_twin, <__Rule as __shader::Rule>::PACKING))
}

/// The `Member` of field `index`, before it is placed. It is a constant of its own where it can be,
/// so that a wrong type silences only the rules that depend on this field.
pub fn member(item: &Struct<'_>, index: usize) -> TokenStream {
    if item.is_concrete() {
        format_ident!("__MEMBER_{index}").into_token_stream()
    } else {
        new_member(&item.fields[index])
    }
}

fn new_member(field: &Field<'_>) -> TokenStream {
    let (name, ty, rename) = (member_name(&field.member), field.qualified(), field.rename.iter());
    let by_hand = field.by_hand.iter().map(|(option, value)| {
        let method = format_ident!("with_{option}");
        quote!(.#method(#value))
    });
    quote!(__shader::Member::new(#name, #ty::SHAPE) #(.with_rename(#rename))* #(#by_hand)*)
}

/// The members up to `last`, with their offsets.
fn placed(item: &Struct<'_>, last: usize) -> TokenStream {
    let members = (0..=last).map(|index| member(item, index));
    quote!(__shader::place([#(#members),*], <__Rule as __shader::Rule>::PACKING))
}

/// Declares `name<T>` as `T`. That fails at `ty` if `verdict` finds fault.
fn type_check(item: &Struct<'_>, name: &Ident, ty: &Type, verdict: TokenStream) -> TokenStream {
    let check = call_at(ty, "__layout", "enforce", item.outside(verdict));
    quote!(type #name<__T> = __shader::Checked<__T, { #check; 0 }>;)
}

/// Whether a field's type has a layout under the rule, and converts if it has `via`.
fn type_verdict(item: &Struct<'_>, field: &Field<'_>) -> TokenStream {
    let (ty, text, mark) = (&field.ty, type_text(&field.written), field.mark());
    let (rule, name) = (item.rule.ident(), item.rule.ident().to_string());
    let has = |rule: Ident| quote!(__shader::Probe::<#ty, (__shader::#rule, #mark)>::HAS_LAYOUT);
    let (has_own, has_any) = (has(rule), Rule::ALL.map(Rule::ident).map(has));
    let verdict = quote!(__shader::check_type(#text, #name, #has_own, #(#has_any)|*));
    let Some(source) = &field.source else { return verdict };
    let (own, converter) = (type_text(&field.syntax.ty), field.converter());
    let converts = quote!(__shader::Probe::<#converter, (#source, #ty)>::CONVERTS);
    quote!(__shader::check_via(#verdict, #own, #text, #converts))
}

/// Each rule's verdict, after the tokens that it blames.
fn verdicts(item: &Struct<'_>) -> Vec<(TokenStream, TokenStream)> {
    let mut verdicts = Vec::new();
    for (index, field) in sound_fields(item) {
        let (mark, member, is_last) =
            (field.mark(), member(item, index), index + 1 == item.fields.len());
        let on_type = quote!(__shader::check_field::<#mark>(#member.shape, #is_last));
        verdicts.push((field.written.to_token_stream(), on_type));
        for (option, value) in &field.by_hand {
            let verdict = match *option {
                "align" => quote!(__shader::check_align(&#member)),
                "size" => quote!(__shader::check_size(&#member)),
                _ if item.fields[..index].iter().any(|earlier| earlier.is_faulty) => continue,
                _ => {
                    let members = placed(item, index);
                    quote!(__shader::check_offset(&#members, #index))
                }
            };
            verdicts.push((value.clone(), verdict));
        }
    }
    verdicts
}

//! The calls of the runtime's rules that check a struct.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::model::{Field, Struct};
use crate::common::tokens::{enforce, gate, member_name, outside_impl, type_text};

/// A rule's verdict, after the tokens that it blames.
type Rule = (TokenStream, TokenStream);

/// The names that the rest of the code uses, `__SHAPE` among them, and the rules that can be checked
/// at once. What depends on a faulty field is left out.
pub fn expand(item: &Struct<'_>, shape: &TokenStream) -> TokenStream {
    let rule = item.rule.ident();
    let mut items = quote! {
        use __layout::Otherwise as _;
        use __layout::shader::{self as __shader, #rule as __Rule};
    };
    for field in item.fields.iter().filter(|field| !field.is_faulty) {
        items.extend(field.ty.declaration.clone());
        items.extend(field.by_hand.iter().flatten().map(|number| number.declaration.clone()));
        items.extend(type_gate(item, field));
        if item.input.generics.params.is_empty() {
            let (name, value) = (member(item, field), new_member(field));
            items.extend(quote!(const #name: __shader::Member = #value;));
        }
    }
    if item.input.generics.params.is_empty() {
        items.extend(item.is_sound().then(|| quote!(const __SHAPE: &__shader::Shape = #shape;)));
        items.extend(rules(item).map(|(blamed, verdict)| enforce(blamed, verdict)));
    }
    items
}

/// The struct's shape. A generic struct's rules can be checked only for each use, when that is worked out.
pub fn checked_shape(item: &Struct<'_>, shape: &TokenStream) -> TokenStream {
    if item.input.generics.params.is_empty() {
        return quote!(__SHAPE);
    }
    let verdicts = rules(item).map(|(_, verdict)| verdict);
    quote!({ let __SHAPE: &'static __shader::Shape = #shape; #(__layout::enforce(#verdicts);)* __SHAPE })
}

/// The field's `Member`, before it is placed. It is a constant of its own where it can be, so that a
/// wrong type silences only the rules that depend on this field.
pub fn member(item: &Struct<'_>, field: &Field<'_>) -> TokenStream {
    if item.input.generics.params.is_empty() {
        format_ident!("__MEMBER_{}", field.index).into_token_stream()
    } else {
        new_member(field)
    }
}

fn new_member(field: &Field<'_>) -> TokenStream {
    let (name, ty) = (member_name(&field.member), field.qualified());
    let by_hand = field.by_hand.iter().map(|value| {
        value
            .as_ref()
            .map_or_else(|| quote!(__layout::None), |value| quote!(__layout::Some(#value)))
    });
    quote!(__shader::Member::new(#name, #ty::SHAPE, [#(#by_hand),*]))
}

/// The placed members up to `index` at least, unless one of them is faulty.
fn placed(item: &Struct<'_>, index: usize) -> Option<TokenStream> {
    if !item.input.generics.params.is_empty() {
        return Some(quote!(__SHAPE.members()));
    }
    let members =
        item.fields[..=index].iter().map(|field| (!field.is_faulty).then(|| member(item, field)));
    let members: Vec<_> = members.collect::<Option<_>>()?;
    Some(quote!(&__shader::place([#(#members),*])))
}

fn type_gate(item: &Struct<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let (written, ty, rule) = (&field.syntax.ty, &field.ty, item.rule as usize);
    let (text, probe) = (type_text(written), quote!(__layout::Probe::<#ty>));
    let has = quote!([#probe::STD430, #probe::STD140, #probe::SCALAR_BLOCK]);
    Some(gate(
        &field.gate()?,
        written,
        outside_impl(quote!(__shader::check_type(#text, #rule, #has)), item.input),
    ))
}

fn rules<'a>(item: &'a Struct<'a>) -> impl Iterator<Item = Rule> + 'a {
    item.fields.iter().filter(|field| !field.is_faulty).flat_map(|field| {
        let Field { index, by_hand: [offset, align, size], .. } = field;
        let (mark, ty, is_last) = (field.mark(), field.qualified(), index + 1 == item.fields.len());
        let on_type = (
            field.syntax.ty.to_token_stream(),
            quote!(__shader::check_field::<#mark>(#ty::SHAPE, #is_last)),
        );
        let placed = offset.as_ref().and_then(|_| placed(item, *index));
        let on_options = [
            (
                offset.as_ref().filter(|_| placed.is_some()),
                quote!(__shader::check_offset(#placed, #index, #offset)),
            ),
            (align.as_ref(), quote!(__shader::check_align(#ty::SHAPE, #align))),
            (size.as_ref(), quote!(__shader::check_size(#ty::SHAPE, #size))),
        ];
        let on_options = on_options
            .into_iter()
            .filter_map(|(number, verdict)| Some((number?.written.clone(), verdict)));
        std::iter::once(on_type).chain(on_options)
    })
}

//! `#[derive(Encode)]` and `#[derive(Decode)]`.
//!
//! Both read the same attributes and report the same mistakes, which rustc then shows once.

mod arithmetic;
mod check;
mod decode;
mod encode;
mod expression;
mod impls;
mod members;
mod model;
mod names;
mod parse;
mod rules;
mod steps;
mod sums;
mod tags;
mod text;
mod types;
mod vocabulary;
mod warnings;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::DeriveInput;

use crate::common::declaration::{endless_types, repeats_a_name, rival};
use crate::common::{Errors, Runtime};
#[cfg(test)]
pub use vocabulary::OPTIONS;

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Encode,
    Decode,
}

pub fn derive(input: &DeriveInput, direction: Direction) -> TokenStream {
    if let Some((attribute, name)) = rival(&input.attrs) {
        let message = format!(
            "`{name}` implements `Encode` and `Decode` already: remove those from the derive"
        );
        return syn::Error::new_spanned(attribute, message).into_compile_error();
    }
    let (mut errors, mut runtime) = (Errors::default(), Runtime::default());
    let mut record = parse::parse(input, &mut runtime, &mut errors);
    check::check(&mut record, direction, &mut errors);
    let items = if repeats_a_name(input) || endless_types(input).next().is_some() {
        // rustc reports these itself, and would again for any code that named the fields.
        placeholder(input, direction, errors)
    } else if errors.is_empty() {
        let (rules, warnings) =
            (rules::expand(&record, direction, true), warnings::expand(&record));
        let impls = match direction {
            Direction::Encode => encode::expand(&record),
            Direction::Decode => decode::expand(&record),
        };
        quote!(#rules #warnings #impls)
    } else {
        let (placeholder, rules) =
            (placeholder(input, direction, errors), rules::expand(&record, direction, false));
        quote!(#placeholder #rules)
    };
    let items = runtime.scope(
        quote!(use __layout::wire::{self as __wire, AssignPlainly as _, Otherwise as _}; #items),
    );
    let allow = crate::common::declaration::allow_deprecated(input);
    quote!(#allow #items)
}

/// The errors, and impls that keep the uses of the type from adding more.
fn placeholder(input: &DeriveInput, direction: Direction, errors: Errors) -> TokenStream {
    let poison = (!errors.is_empty()).then(|| format_ident!("__Poison"));
    let errors = poison.as_ref().map(|poison| errors.into_poison(&input.vis, poison));
    let impls = impls::placeholder(input, direction, poison.as_ref());
    quote!(#errors #impls)
}

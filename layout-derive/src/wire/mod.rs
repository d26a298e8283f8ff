//! `#[derive(Encode)]` and `#[derive(Decode)]`.
//!
//! Both read the same attributes and report the same mistakes, which rustc then shows once.

mod arithmetic;
mod check;
mod decode;
mod encode;
mod expression;
mod gates;
mod model;
mod parse;
mod plan;
mod rules;
mod tags;
mod vocabulary;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::DeriveInput;

use crate::common::declaration::{endless_types, repeats_a_name, rival};
use crate::common::{Errors, Runtime, placeholders};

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
    let poison = format_ident!("__Poison");
    record.poison_faults(&poison, direction);
    let poison = (!errors.is_empty()).then_some(&poison);
    let errors = poison.map(|poison| errors.into_poison(&input.vis, poison));
    let is_valid_rust = !repeats_a_name(input) && endless_types(input).next().is_none();
    let checks = is_valid_rust
        .then(|| [gates::expand(&record, direction), rules::expand(&record, direction)]);
    let implementation = match (is_valid_rust && record.has_values(direction), direction) {
        (true, Direction::Encode) => encode::expand(&record),
        (true, Direction::Decode) => decode::expand(&record),
        (false, _) => {
            let [encode, decode] = placeholders::wire(input, poison.map(|poison| poison as _));
            if direction == Direction::Encode { encode } else { decode }
        }
    };
    let checks = checks.into_iter().flatten();
    runtime.scope(quote!(use __layout::wire as __wire; #errors #(#checks)* #implementation))
}

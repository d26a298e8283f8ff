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

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::DeriveInput;

use crate::common::{Errors, Runtime, placeholders};

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Encode,
    Decode,
}

pub fn derive(input: &DeriveInput, direction: Direction) -> TokenStream {
    let (mut errors, mut runtime) = (Errors::default(), Runtime::default());
    if let Some(packed) = input.attrs.iter().find(|attr| attr.path().is_ident("packed")) {
        let message =
            "`Packed` implements `Encode` and `Decode` already: remove those from the derive";
        return syn::Error::new_spanned(packed, message).into_compile_error();
    }
    let record = parse::parse(input, &mut runtime, &mut errors);
    check::check(&record, &mut errors);
    let items = if errors.is_empty() {
        let (gates, rules) = (gates::expand(&record, direction), rules::expand(&record, direction));
        let implementation = match direction {
            Direction::Encode => encode::expand(&record),
            Direction::Decode => decode::expand(&record),
        };
        quote!(use __layout::wire as __wire; #gates #rules #implementation)
    } else {
        let poison = format_ident!("__Poison");
        let [encode, decode] = placeholders::wire(input, &poison);
        let errors = errors.into_poison(&input.vis, &poison);
        if direction == Direction::Encode {
            quote!(#errors #encode)
        } else {
            quote!(#errors #decode)
        }
    };
    runtime.scope(items)
}

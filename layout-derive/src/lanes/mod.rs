//! `#[lanes(...)]`.

mod accessors;
mod check;
mod expand;
mod fallback;
mod fields;
mod model;
mod parse;

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::DeriveInput;

use crate::common::{Errors, Runtime};

pub fn expand(options: TokenStream, item: TokenStream) -> TokenStream {
    let Ok(input) = syn::parse2::<DeriveInput>(item.clone()) else {
        let error = syn::Error::new(
            Span::call_site(),
            "`#[lanes]` goes on a struct with one field, such as `struct Vec4([f32; 4]);`",
        );
        let error = error.into_compile_error();
        return quote!(#error #item);
    };
    let (mut errors, mut runtime) = (Errors::default(), Runtime::default());
    let wrapper = parse::parse(options, &input, &mut runtime, &mut errors)
        .inspect(|wrapper| check::check(wrapper, &mut errors));
    match wrapper.filter(|_| errors.is_empty()) {
        Some(wrapper) => expand::expand(&wrapper, &item, &runtime),
        None => fallback::expand(&input, &item, &runtime, errors),
    }
}

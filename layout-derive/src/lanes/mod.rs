//! `#[lanes(...)]`.

mod access;
mod accessors;
mod check;
mod expand;
mod fallback;
mod fields;
mod model;
mod parse;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::DeriveInput;

use crate::common::declaration::is_lanes;
use crate::common::{Errors, Runtime};
#[cfg(test)]
pub use parse::OPTIONS;

pub fn expand(options: TokenStream, mut item: TokenStream) -> TokenStream {
    let Ok(mut input) = syn::parse2::<DeriveInput>(item.clone()) else {
        let error = syn::Error::new(
            Span::call_site(),
            "`#[lanes]` goes on a struct with one field, such as `struct Vec4([f32; 4]);`",
        );
        let error = error.into_compile_error();
        return quote!(#error #item);
    };
    let (mut errors, mut runtime) = (Errors::default(), Runtime::default());
    if let Some(repeat) = input.attrs.iter().find(|attr| is_lanes(attr)) {
        errors.on(repeat, "all the sets go in one attribute, as in `#[lanes(\"xyz\", \"rgb\")]`");
        input.attrs.retain(|attr| !is_lanes(attr));
        item = input.to_token_stream();
    }
    let Some(wrapper) = parse::parse(options, &input, &mut runtime, &mut errors) else {
        return fallback::expand(&input, &item, &runtime, errors);
    };
    let can_be_counted = check::check(&wrapper, &mut errors) && wrapper.knows_elem;
    if errors.is_empty() {
        return expand::expand(&wrapper, &item, &runtime);
    }
    let mut items = fallback::expand(&input, &item, &runtime, errors);
    items.extend(can_be_counted.then(|| expand::checks(&wrapper, &runtime)));
    items
}

//! `#[derive(Std430)]`, `#[derive(Std140)]` and `#[derive(ScalarBlock)]`.
//!
//! All three read the same attributes and report the same mistakes, which rustc then shows once.

mod expand;
mod model;
mod parse;
mod rules;
mod twin;

use proc_macro2::TokenStream;
use syn::DeriveInput;

use crate::common::{Companion, Errors, Runtime, declaration, placeholders};
pub use model::Rule;

pub fn derive(input: &DeriveInput, rule: Rule) -> TokenStream {
    if let Some((attribute, name)) = declaration::rival(&input.attrs) {
        let message = format!(
            "`{name}` gives this type a layout under every rule already: remove the shader derive"
        );
        return syn::Error::new_spanned(attribute, message).into_compile_error();
    }
    let (mut errors, mut runtime) = (Errors::default(), Runtime::default());
    declaration::refuse_endless(input, &mut errors);
    let is_valid_rust = errors.is_empty();
    let item = parse::parse(input, rule, &mut runtime, &mut errors);
    if errors.is_empty() {
        return expand::expand(&item, &runtime);
    }
    let twin = Companion::new(item.twin_ident());
    let mut items = twin.poison(&input.vis, errors);
    items.extend(runtime.scope(placeholders::shader(input, Some(&rule.ident()), &twin)));
    items.extend(is_valid_rust.then(|| expand::checks(&item, &runtime)));
    items
}

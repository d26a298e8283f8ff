//! The derives of the shader rules.
//!
//! All of them read the same attributes and report the same mistakes, which rustc then shows once.

mod checks;
mod expand;
mod model;
mod parse;
mod twin;
mod type_name;

use proc_macro2::TokenStream;
use syn::DeriveInput;

use crate::common::{Errors, Runtime, declaration, placeholders};
pub use model::Rule;
#[cfg(test)]
pub use parse::OPTIONS;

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
    if errors.is_empty() && declaration::repeats_a_name(input) {
        // rustc has reported that, and would again for each line of ours.
        return TokenStream::new();
    }
    if errors.is_empty() {
        return expand::expand(&item, &runtime);
    }
    let mut items = errors.into_poison(&input.vis, &item.twin);
    items.extend(runtime.scope(placeholders::shader(input, Some(&rule.ident()), &item.twin)));
    // The checks of the sound fields can still find other mistakes.
    items.extend(is_valid_rust.then(|| runtime.scope(checks::items(&item))));
    items
}

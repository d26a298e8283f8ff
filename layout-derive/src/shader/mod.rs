//! `#[derive(Std430)]`, `#[derive(Std140)]` and `#[derive(ScalarBlock)]`.
//!
//! All three read the same attributes and report the same mistakes, which rustc then shows once.

mod expand;
mod model;
mod parse;
mod twin;

use proc_macro2::TokenStream;
use syn::DeriveInput;

use crate::common::{Errors, Runtime, placeholders};
pub use model::Rule;

pub fn derive(input: &DeriveInput, rule: Rule) -> TokenStream {
    let (mut errors, mut runtime) = (Errors::default(), Runtime::default());
    let item = parse::parse(input, rule, &mut runtime, &mut errors);
    if errors.is_empty() {
        return expand::expand(&item, &runtime);
    }
    let poison = item.twin_ident();
    let mut items = errors.into_poison(&input.vis, &poison);
    items.extend(runtime.scope(placeholders::shader(input, Some(&rule.ident()), &poison)));
    items
}

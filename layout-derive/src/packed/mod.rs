//! `#[derive(Packed)]`.

mod check;
mod expand;
mod model;
mod parse;

use proc_macro2::TokenStream;
use syn::{Data, DeriveInput};

use crate::common::{Errors, Runtime, declaration};
use expand::{enums, fallback, structs};
#[cfg(test)]
pub use parse::vocabulary::OPTIONS;

pub fn derive(input: &DeriveInput) -> TokenStream {
    let (mut errors, mut runtime) = (Errors::default(), Runtime::default());
    check::generics(input, &mut errors);
    declaration::refuse_endless(input, &mut errors);
    let can_be_checked = errors.is_empty();
    let mut bits = Some(model::bits_ident(&input.ident));
    let checks = match &input.data {
        Data::Struct(data) => {
            let item = parse::parse_struct(input, data, &mut runtime, &mut errors);
            check::check_struct(&item, &mut errors);
            if errors.is_empty() {
                return structs::expand(&item, &runtime);
            }
            bits = item.clash().is_none().then(|| item.bits.clone());
            Some(structs::checks(item, &runtime))
        }
        Data::Enum(data) => {
            let item = parse::parse_enum(input, data, &mut runtime, &mut errors);
            let before = errors.len();
            match item.inspect(|item| check::check_enum(item, &mut errors)) {
                Some(item) if errors.is_empty() => return enums::expand(&item, &runtime),
                Some(item) if errors.len() == before => Some(enums::checks(&item, &runtime)),
                _ => None,
            }
        }
        Data::Union(data) => {
            errors.on(
                data.union_token,
                "a union cannot be packed: use a struct, with `#[packed(view(name: Type, at = N))]` for each other reading",
            );
            None
        }
    };
    let mut items = fallback::expand(input, bits, &runtime, errors);
    items.extend(checks.filter(|_| can_be_checked));
    items
}

//! `#[derive(Packed)]`.

mod access;
mod accessors;
mod check;
mod enums;
mod fallback;
mod flags;
mod model;
mod parse;
mod structs;
mod table;
mod traits;

use proc_macro2::TokenStream;
use syn::{Data, DeriveInput};

use crate::common::{Errors, Runtime};

pub fn derive(input: &DeriveInput) -> TokenStream {
    let (mut errors, mut runtime) = (Errors::default(), Runtime::default());
    check::generics(input, &mut errors);
    match &input.data {
        Data::Struct(data) => {
            let item = parse::parse_struct(input, data, &mut runtime, &mut errors);
            check::check_struct(&item, &mut errors);
            if errors.is_empty() {
                return structs::expand(&item, &runtime);
            }
        }
        Data::Enum(data) => {
            let item = parse::parse_enum(input, data, &mut runtime, &mut errors);
            if let Some(item) = item.inspect(|item| check::check_enum(item, &mut errors)).filter(|_| errors.is_empty()) {
                return enums::expand(&item, &runtime);
            }
        }
        Data::Union(data) => errors.on(
            data.union_token,
            "a union cannot be packed: use a struct, with `#[packed(view(name: Type, at = N))]` for each other reading",
        ),
    }
    fallback::expand(input, &runtime, errors)
}

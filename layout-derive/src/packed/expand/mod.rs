//! Writes the code of a packed type.
//!
//! It all stands in one anonymous constant, where `__layout` is the runtime's private module, and
//! `__packed` the part of it for packed types.

mod accessors;
mod convert;
mod covers;
pub mod enums;
pub mod fallback;
mod field;
mod flags;
mod foreign;
mod payloads;
mod rules;
pub mod structs;
mod table;
mod traits;
mod types;

use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;

use crate::common::Runtime;
use crate::common::declaration::allow_deprecated;

fn scope(input: &DeriveInput, runtime: &Runtime, items: TokenStream) -> TokenStream {
    let (path, allow) = (runtime.path(), allow_deprecated(input));
    quote! {
        #allow
        const _: () = {
            use #path::__private::{self as __layout, packed as __packed};
            use __packed::{__Decoder, __Endian, __Packed, __Reader, __Wire, __Writer};
            #items
        };
    }
}

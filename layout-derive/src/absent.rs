//! The error for a macro whose feature is off.

use proc_macro2::{Span, TokenStream};
use syn::DeriveInput;

/// It stands on the type's name, so that rustc shows it once for several derives.
pub fn refuse(item: TokenStream, subject: &str, feature: &str) -> TokenStream {
    let span = syn::parse2(item).map_or(Span::call_site(), |item: DeriveInput| item.ident.span());
    let message = format!(
        "{subject} needs the feature `{feature}`: add `\"{feature}\"` to the `features` of layout-lite in Cargo.toml"
    );
    syn::Error::new(span, message).into_compile_error()
}

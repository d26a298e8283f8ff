//! The one path by which generated code reaches the runtime.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Errors, Opt, Slot};

/// The `crate = path` option.
#[derive(Default)]
pub struct Runtime(Slot<syn::Path>);

impl Runtime {
    pub fn set(&mut self, option: &Opt, errors: &mut Errors) {
        let path = option.parse("crate = path::to::layout_runtime", errors);
        self.0.set(option, path, errors);
    }

    /// The runtime's hidden module, for items that stand outside [`Runtime::scope`].
    pub fn private(&self) -> TokenStream {
        match self.0.get() {
            Some(path) => quote!(#path::__private),
            None => quote!(::layout_runtime::__private),
        }
    }

    /// Wraps `items` in an anonymous constant, in which the hidden module is called `__layout`.
    pub fn scope(&self, items: TokenStream) -> TokenStream {
        let private = self.private();
        quote! {
            const _: () = {
                use #private as __layout;
                #items
            };
        }
    }
}

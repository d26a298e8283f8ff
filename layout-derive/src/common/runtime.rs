//! The one path by which generated code reaches the runtime.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{Errors, Opt, Slot};

/// The `crate = path` option.
#[derive(Default)]
pub struct Runtime(Slot<syn::Path>);

impl Runtime {
    pub fn set(&mut self, option: &Opt, errors: &mut Errors) {
        let path = option.parse("crate = path::to::layout_runtime", errors);
        self.0.set(option, path, errors);
    }

    /// The runtime crate, for an item that stands outside any [`scope`](Self::scope).
    pub fn path(&self) -> TokenStream {
        self.0.get().map_or_else(|| quote!(::layout_runtime), ToTokens::to_token_stream)
    }

    /// Wraps `items` in an anonymous constant, in which the hidden module is called `__layout`.
    pub fn scope(&self, items: TokenStream) -> TokenStream {
        let path = self.path();
        quote! {
            const _: () = {
                use #path::__private as __layout;
                #items
            };
        }
    }
}

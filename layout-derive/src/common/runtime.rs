//! The one path by which generated code reaches the runtime.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::{Errors, Opt, Slot};

/// The `crate = path` option.
#[derive(Default)]
pub struct Runtime(Slot<syn::Path>);

impl Runtime {
    pub fn set(&mut self, option: &Opt, errors: &mut Errors) {
        let path = option.parse("crate = path::to::layout_runtime", errors);
        self.0.set(option, path, errors);
    }

    /// The runtime's hidden module.
    fn private(&self) -> TokenStream {
        match self.0.get() {
            Some(path) => quote!(#path::__private),
            None => quote!(::layout_runtime::__private),
        }
    }

    /// For `item`, which stands outside [`Runtime::scope`], an import of the hidden module and the name
    /// that it gives. A wrong path is one error there, and would be another in each type that spelt it.
    pub fn import(&self, item: &Ident) -> (TokenStream, TokenStream) {
        let (private, name) =
            (self.private(), format_ident!("__layout_for_{item}", span = Span::call_site()));
        (quote!(use #private as #name;), quote!(#name))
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

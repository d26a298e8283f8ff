//! A struct that a derive adds beside the user's: a `…Bits` type or a twin.
//!
//! It is declared in a private module and exported from there. If the user has a type of the same
//! name, only that export fails, and the generated code still means our struct.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::Visibility;

use super::Errors;

/// As tokens, it is the path to the struct.
pub struct Companion {
    ident: Ident,
    module: Ident,
    /// The types of its fields. A module cannot name those that a function declares, so it reaches
    /// them through a trait.
    types: Vec<TokenStream>,
}

impl Companion {
    pub fn new(ident: Ident) -> Self {
        Self { module: module_name(&ident), ident, types: Vec::new() }
    }

    /// What the declaration calls the struct.
    pub fn ident(&self) -> &Ident {
        &self.ident
    }

    /// What the declaration calls `ty`, which is written as for [`Runtime::scope`](super::Runtime::scope).
    pub fn field_type(&mut self, ty: TokenStream) -> TokenStream {
        let index = self.types.len();
        self.types.push(ty);
        quote!(<Fields as Field<#index>>::Type)
    }

    /// The types of all its fields, as they were given to [`Self::field_type`].
    pub fn types(&self) -> &[TokenStream] {
        &self.types
    }

    /// The items that tell the module its field types. They go in the scope.
    pub fn impls(&self) -> TokenStream {
        let Self { module, types, .. } = self;
        let indices = 0..types.len();
        quote!(#(impl #module::Field<#indices> for #module::Fields { type Type = #types; })*)
    }

    /// The module around `declaration`, and the export. They go beside the user's item.
    pub fn declare(&self, vis: &Visibility, declaration: &TokenStream) -> TokenStream {
        let Self { ident, module, types } = self;
        let fields = (!types.is_empty()).then(|| {
            quote! {
                pub(super) enum Fields {}
                pub(super) trait Field<const INDEX: ::core::primitive::usize> { type Type; }
            }
        });
        // On a clash, rustc would offer to insert an `as` after the user's name, if this ended there.
        let mut export = ident.clone();
        export.set_span(Span::call_site());
        // Only a `pub` export is documented. Docs of private items list the module in its place.
        let docs = format!(" Declares [`{ident}`]({module}::{ident}).");
        quote! {
            #[doc = #docs]
            mod #module { #fields #declaration }
            #[doc(inline)]
            #vis use #module::#ident as #export;
        }
    }

    /// For a type that has mistakes: the errors, and a poisoned type in the struct's place.
    pub fn poison(&self, vis: &Visibility, errors: Errors) -> TokenStream {
        self.declare(vis, &errors.into_poison(Self::visibility(vis), &self.ident))
    }

    /// `vis`, as it is written within the module.
    pub fn visibility(vis: &Visibility) -> TokenStream {
        let path = match vis {
            Visibility::Public(_) => return quote!(pub),
            Visibility::Inherited => return quote!(pub(super)),
            Visibility::Restricted(restricted) => &restricted.path,
        };
        match path.segments.first() {
            Some(first) if first.ident == "self" || first.ident == "super" => {
                let rest = path.segments.iter().filter(|segment| segment.ident != "self");
                quote!(pub(in super #(::#rest)*))
            }
            _ => quote!(pub(in #path)),
        }
    }
}

impl ToTokens for Companion {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { ident, module, .. } = self;
        tokens.extend(quote!(#module::#ident));
    }
}

/// `__HeaderBits`, and for a later type of that name in the same crate, `__HeaderBits_2`.
///
/// An import cannot start at a name that a macro declares and a glob also brings, so under
/// `use super::*` a module must not repeat its parent's. Two declarations can be alike in every token
/// and position, which leaves only counting to tell them apart. Nothing but this name depends on the count.
fn module_name(ident: &Ident) -> Ident {
    static COUNTS: Mutex<BTreeMap<String, usize>> = Mutex::new(BTreeMap::new());

    let mut counts = COUNTS.lock().unwrap_or_else(PoisonError::into_inner);
    let count = counts.entry(ident.to_string()).or_default();
    *count += 1;
    match *count {
        1 => format_ident!("__{ident}", span = Span::call_site()),
        count => format_ident!("__{ident}_{count}", span = Span::call_site()),
    }
}

//! The getters and setters of a `…Bits` type.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::access::{Site, outcome};
use super::model::Field;
use crate::common::Alias;
use crate::common::tokens::{at, ident};

/// The prefixes of the accessors that a field has.
fn prefixes(field: &Field) -> impl Iterator<Item = &'static str> {
    let setter = field.has_setter();
    let all = [
        ("", field.has_getter()),
        ("set_", setter),
        ("with_", setter),
        ("try_set_", setter && field.bits.is_some()),
    ];
    all.into_iter().filter_map(|(prefix, exists)| exists.then_some(prefix))
}

/// The name of each method that [`expand`] gives the field.
pub fn method_names(field: &Field) -> Vec<String> {
    let suffixes = if field.levels().next().is_some() { &["", "_at"][..] } else { &[""] };
    let stem = &field.stem;
    suffixes
        .iter()
        .flat_map(|suffix| prefixes(field).map(move |prefix| format!("{prefix}{stem}{suffix}")))
        .collect()
}

pub fn expand(site: &Site<'_>, receiver: &TokenStream) -> TokenStream {
    let mut methods = Accessors { site, ty: &site.types[0], row: None }.expand(receiver);
    if let Some(ty) = site.types.get(1) {
        methods.extend(Accessors { site, ty, row: Some(quote!(index)) }.expand(receiver));
    }
    methods
}

/// The accessors of a whole field, or of one row of an array.
struct Accessors<'a> {
    site: &'a Site<'a>,
    ty: &'a Alias,
    row: Option<TokenStream>,
}

impl Accessors<'_> {
    fn name(&self, prefix: &str) -> Ident {
        let Field { stem, span, .. } = self.site.field;
        let name = format!("{prefix}{stem}{}", if self.row.is_some() { "_at" } else { "" });
        if prefix.is_empty() { ident(&name, at(*span)) } else { Ident::new(&name, at(*span)) }
    }

    fn docs(&self, prefix: &str) -> TokenStream {
        let Field { name, docs, bits, .. } = self.site.field;
        let subject = if self.row.is_some() {
            format!("one element of `{name}`")
        } else {
            format!("`{name}`")
        };
        let mut summary = match prefix {
            "" if !docs.is_empty() && self.row.is_none() => return quote!(#(#docs)*),
            "" => format!(" Gets {subject}."),
            "set_" => format!(" Sets {subject}."),
            "with_" => format!(" A copy with {subject} set."),
            _ => format!(
                " Sets {subject}, or changes nothing and returns an error if the value does not fit."
            ),
        };
        if bits.is_some() && matches!(prefix, "set_" | "with_") {
            summary += " Panics if the value does not fit.";
        }
        if self.row.is_some() {
            summary += " Panics if `index` is out of range.";
        }
        if !docs.is_empty() {
            summary += "\n";
        }
        quote!(#[doc = #summary] #(#docs)*)
    }

    fn expand(&self, receiver: &TokenStream) -> TokenStream {
        let Self { site, ty, row } = self;
        let (vis, row) = (&site.field.vis, row.as_ref());
        let (raw, value) = (quote!(self.0), quote!(value));
        let index = row.map(|index| quote!(#index: __layout::usize,));
        let bounds = row.map(|index| {
            let dims = &site.dims;
            let refusal = format!(
                "the index is out of range for `{}::{}`",
                site.owner.ident, site.field.name
            );
            quote!(__packed::Elements::check_index(#index, #dims[0], #refusal);)
        });
        let caller = (row.is_some() || site.field.bits.is_some()).then(|| quote!(#[track_caller]));
        let inline = if site.depth == 0 { quote!(#[inline(always)]) } else { quote!(#[inline]) };
        let write = site.write(&raw, row, &value);
        let method = |prefix| {
            let (name, docs) = (self.name(prefix), self.docs(prefix));
            match prefix {
                "" => {
                    let (read, caller) = (site.read(&raw, row), row.and(caller.as_ref()));
                    quote! {
                        #docs #inline #caller
                        #vis const fn #name(#receiver, #index) -> #ty { #bounds #read }
                    }
                }
                "set_" => quote! {
                    #docs #inline #caller
                    #vis const fn #name(&mut self, #index value: #ty) { #bounds #write }
                },
                "with_" => quote! {
                    #docs #inline #caller #[must_use]
                    #vis const fn #name(mut self, #index value: #ty) -> Self { #bounds #write self }
                },
                _ => {
                    let owner = site.owner.ident;
                    let fits = outcome([site.fits(row, &value)]);
                    quote! {
                        #docs #[inline]
                        #vis const fn #name(&mut self, #index value: #ty) -> __layout::Result<(), __packed::Error> {
                            #bounds
                            let outcome = #fits;
                            if outcome.is_ok() {
                                #write
                            }
                            outcome.or::<#owner, _>(())
                        }
                    }
                }
            }
        };
        prefixes(site.field).map(method).collect()
    }
}

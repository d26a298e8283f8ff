//! The getters and setters of a `…Bits` type.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Visibility;

use super::covers::{covers, looks_narrowed};
use super::field::Site;
use crate::common::tokens::{at, ident};
use crate::packed::model::{Access, Field, Struct};

pub fn expand(item: &Struct<'_>, sites: &[Site<'_>]) -> TokenStream {
    let (bits, mut always, mut sometimes) = (&item.bits, TokenStream::new(), TokenStream::new());
    let readable = item.fields.iter().filter(|field| field.has_getter());
    let getters: HashSet<_> = readable.flat_map(|field| field.method_names("")).collect();
    for (site @ Site { field, index, .. }, covers) in sites.iter().zip(covers(item)) {
        let forms = site.types.iter().zip([None, Some(quote!(index))]);
        let forms: Vec<_> =
            forms.map(|(ty, row)| Accessors { site, covers: covers.as_deref(), ty, row }).collect();
        for form in &forms {
            always.extend(field.prefixes().map(|prefix| form.method(prefix)));
        }
        // Only rustc can tell whether the type has a narrowed field of its own. With the bound on
        // the impl, the name stays free for the user wherever it has none.
        let is_opaque = !field.may_narrow() && !field.looks_built_in();
        let is_taken = field.method_names("try_set_").any(|name| getters.contains(&name));
        if field.has_setter() && is_opaque && !is_taken {
            let setters = forms.iter().map(|form| form.method("try_set_"));
            let fits = quote!(__packed::Holds<{ __FIELDS[#index].item.always_fits }>);
            sometimes.extend(quote! {
                impl #bits where for<'a> #fits: __packed::MayNotFit<#bits> { #(#setters)* }
            });
        }
    }
    quote!(impl #bits { #always } #sometimes)
}

/// The name of the field's getter.
pub fn getter(field: &Field) -> Ident {
    ident(&field.stem, at(field.span))
}

/// How a method takes a value that it only reads. A small one is cheapest by value, above all in a
/// debug build, and a wide one by reference.
pub fn receiver(is_integer: bool) -> TokenStream {
    if is_integer { quote!(self) } else { quote!(&self) }
}

/// `vis`, for an item that clippy must take for the macro's. It would ask the user to document its errors.
fn as_generated(vis: &Visibility) -> Visibility {
    let mut vis = vis.clone();
    if let Visibility::Public(word) = &mut vis {
        word.span = at(word.span);
    }
    vis
}

/// The accessors of a whole field, or of one row of an array.
struct Accessors<'a> {
    site: &'a Site<'a>,
    /// Which bits the field has, if that is known.
    covers: Option<&'a str>,
    ty: &'a TokenStream,
    row: Option<TokenStream>,
}

impl Accessors<'_> {
    fn name(&self, prefix: &str) -> Ident {
        let field @ Field { stem, span, .. } = self.site.field;
        match (prefix, &self.row) {
            ("", None) => getter(field),
            (_, None) => Ident::new(&format!("{prefix}{stem}"), at(*span)),
            (_, Some(_)) => Ident::new(&format!("{prefix}{stem}_at"), at(*span)),
        }
    }

    fn attributes(&self, prefix: &str) -> TokenStream {
        let field @ Field { name, docs, marks, .. } = self.site.field;
        let element = if self.row.is_some() { "one element of " } else { "" };
        let covers = self.covers.map(|covers| format!(" ({covers})")).unwrap_or_default();
        let subject = format!("{element}`{name}`{covers}");
        let mut summary = match prefix {
            "" => format!(" Gets {subject}."),
            "set_" => format!(" Sets {subject}."),
            "with_" => format!(" A copy with {subject} set."),
            _ => format!(" Sets {subject}, if the value fits."),
        };
        let notes = [
            (field.access == Access::ReadOnly, " It is read-only, and has no setter."),
            (field.clears.is_some(), " Writing a one clears it."),
            (
                looks_narrowed(field) && matches!(prefix, "set_" | "with_"),
                " Panics if the value does not fit.",
            ),
            (
                !field.may_narrow() && prefix == "try_set_",
                " Exists only where the type has a narrowed field.",
            ),
            (self.row.is_some(), " Panics if `index` is out of range."),
        ];
        summary.extend(notes.into_iter().filter_map(|(holds, note)| holds.then_some(note)));
        // A view has no field on which its examples would be tested, so its first accessor stands in.
        let is_first = self.row.is_none() && field.prefixes().next() == Some(prefix);
        let own = if field.member.is_none() && is_first {
            Some(quote!(#(#docs)*))
        } else {
            field.copied_docs()
        };
        match (prefix, &self.row) {
            _ if docs.is_empty() => quote!(#[doc = #summary] #(#marks)*),
            ("", None) => quote!(#own #[doc = ""] #[doc = #summary] #(#marks)*),
            _ => quote!(#[doc = #summary] #[doc = ""] #own #(#marks)*),
        }
    }

    fn method(&self, prefix: &str) -> TokenStream {
        let Self { site, ty, row, .. } = self;
        let (vis, row, place) = (&site.field.vis, row.as_ref(), &site.places[0]);
        let (storage, value) = (quote!(self.0), quote!(value));
        let (index, pass) =
            (row.map(|_| quote!(index: __layout::usize,)), row.map(|_| quote!(index,)));
        let bounds = row.map(|_| {
            let (holder, name) = (&site.holder.name, &site.field.name);
            let refusal = format!("the index is out of range for `{holder}::{name}`");
            quote!(#place::check_index(index, #refusal);)
        });
        let caller = (row.is_some() || site.field.may_narrow()).then(|| quote!(#[track_caller]));
        let inline = if site.depth() == 0 { quote!(#[inline(always)]) } else { quote!(#[inline]) };
        let (receiver, write) =
            (receiver(site.holder.is_integer), || site.write(&storage, row, &value));
        let (with, set) = (self.name("with_"), self.name("set_"));
        let attributes = self.attributes(prefix);
        match prefix {
            "" => {
                let (name, read) = (self.name(prefix), site.read(&storage, row));
                let caller = row.and(caller.as_ref());
                quote! {
                    #attributes #inline #caller
                    #vis const fn #name(#receiver, #index) -> #ty { #bounds #read }
                }
            }
            // One setter does the work, and the other calls it: the one that need not copy a wide value.
            "with_" => {
                let (this, body) = match site.written(&storage, &value) {
                    Some(word) => (quote!(self), quote!(Self(#word))),
                    None if site.holder.is_integer => {
                        let write = write();
                        (quote!(mut self), quote!(#bounds #write self))
                    }
                    None => (quote!(mut self), quote!(Self::#set(&mut self, #pass value); self)),
                };
                quote! {
                    #attributes #inline #caller #[must_use]
                    #vis const fn #with(#this, #index value: #ty) -> Self { #body }
                }
            }
            "set_" => {
                let body = if site.holder.is_integer {
                    quote!(*self = Self::#with(*self, #pass value);)
                } else {
                    let write = write();
                    quote!(#bounds #write)
                };
                quote! {
                    #attributes #inline #caller
                    #vis const fn #set(&mut self, #index value: #ty) { #body }
                }
            }
            _ => {
                let (name, vis) = (self.name(prefix), as_generated(vis));
                let body = if site.item.codec.is_none() {
                    quote!(#place::try_write(&mut self.0, value))
                } else {
                    let fits = site.fits(row, &value);
                    quote! {
                        #bounds
                        let outcome = #fits;
                        if outcome.is_ok() { Self::#set(self, #pass value) }
                        #place::accept(outcome)
                    }
                };
                // The result is written out, since rustdoc would show an alias by its hidden name.
                quote! {
                    #attributes
                    #[doc = "\n # Errors\n\n If the value does not fit, where the other setters would panic. Nothing is changed."]
                    #[inline]
                    #vis const fn #name(&mut self, #index value: #ty) -> __layout::Result<(), __packed::Error> { #body }
                }
            }
        }
    }
}

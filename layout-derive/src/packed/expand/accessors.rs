//! The getters and setters of a `…Bits` type.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::field::Site;
use crate::common::tokens::{at, ident};
use crate::packed::model::{Access, Field};

/// `covers` says which bits the field has, if that is known.
pub fn expand(site: &Site<'_>, covers: Option<&str>) -> TokenStream {
    let mut methods = Accessors { site, covers, ty: &site.types[0], row: None }.expand();
    if let Some(ty) = site.types.get(1) {
        methods.extend(Accessors { site, covers, ty, row: Some(quote!(index)) }.expand());
    }
    methods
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

/// The accessors of a whole field, or of one row of an array.
struct Accessors<'a> {
    site: &'a Site<'a>,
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

    fn docs(&self, prefix: &str) -> TokenStream {
        let field @ Field { name, docs, .. } = self.site.field;
        let element = if self.row.is_some() { "one element of " } else { "" };
        let covers = self.covers.map(|covers| format!(" ({covers})")).unwrap_or_default();
        let subject = format!("{element}`{name}`{covers}");
        let mut summary = match prefix {
            "" => format!(" Gets {subject}."),
            "set_" => format!(" Sets {subject}."),
            "with_" => format!(" A copy with {subject} set."),
            _ => format!(
                " Sets {subject}, or changes nothing and returns an error if the value does not fit."
            ),
        };
        let notes = [
            (field.access == Access::ReadOnly, " It is read-only, and has no setter."),
            (field.clears.is_some(), " Writing a one clears it."),
            (
                field.may_narrow() && matches!(prefix, "set_" | "with_"),
                " Panics if the value does not fit.",
            ),
            (self.row.is_some(), " Panics if `index` is out of range."),
        ];
        summary.extend(notes.into_iter().filter_map(|(holds, note)| holds.then_some(note)));
        match (prefix, &self.row) {
            _ if docs.is_empty() => quote!(#[doc = #summary]),
            ("", None) => quote!(#(#docs)* #[doc = ""] #[doc = #summary]),
            _ => quote!(#[doc = #summary] #[doc = ""] #(#docs)*),
        }
    }

    fn expand(&self) -> TokenStream {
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
        let method = |prefix| {
            let docs = self.docs(prefix);
            match prefix {
                "" => {
                    let (name, read) = (self.name(prefix), site.read(&storage, row));
                    let caller = row.and(caller.as_ref());
                    quote! {
                        #docs #inline #caller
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
                        None => {
                            (quote!(mut self), quote!(Self::#set(&mut self, #pass value); self))
                        }
                    };
                    quote! {
                        #docs #inline #caller #[must_use]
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
                        #docs #inline #caller
                        #vis const fn #set(&mut self, #index value: #ty) { #body }
                    }
                }
                _ => {
                    let (name, fits, write) = (self.name(prefix), site.fits(row, &value), write());
                    quote! {
                        #docs #[inline]
                        #vis const fn #name(&mut self, #index value: #ty) -> __layout::Result<(), __packed::Error> {
                            #bounds
                            let outcome = __packed::Outcome::OK #fits;
                            if outcome.is_ok() {
                                #write
                            }
                            __packed::accept::<Self, _>(outcome, ())
                        }
                    }
                }
            }
        };
        site.field.prefixes().map(method).collect()
    }
}

//! The running checksums of a record.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Type;

use super::model::{Field, Record, Source};
use crate::common::tokens::ends;

struct Sum<'a> {
    local: Ident,
    ty: &'a Type,
    /// The field at which it starts, or `None` for the start of the record.
    from: Option<usize>,
    /// The fields that hold it, one in a variant at most.
    fields: Vec<usize>,
}

pub struct Sums<'a>(Vec<Sum<'a>>);

impl<'a> Sums<'a> {
    pub fn of(record: &'a Record<'a>) -> Self {
        let mut sums: Vec<Sum<'a>> = Vec::new();
        let text = |ty: &Type| ty.to_token_stream().to_string();
        for body in &record.bodies {
            for field in &body.fields {
                let Source::Checksum { ty, from } = &field.source else { continue };
                let from = from.as_ref().and_then(|from| body.field(from)).map(|from| from.id);
                // Sums that start before the variant is known are shared, so that it is worked out once.
                let is_free = |sum: &&mut Sum<'_>| {
                    (sum.from, text(sum.ty)) == (from, text(ty))
                        && sum.fields.iter().all(|&id| id < body.fields[0].id)
                };
                match sums.iter_mut().find(is_free) {
                    Some(sum) => sum.fields.push(field.id),
                    None => sums.push(Sum {
                        local: format_ident!("__sum{}", field.id),
                        ty,
                        from,
                        fields: vec![field.id],
                    }),
                }
            }
        }
        Self(sums)
    }

    /// `body`, which uses `stream`, with every byte of that shown to the sums by the runtime's `function`.
    pub fn around(
        &self,
        function: TokenStream,
        stream: TokenStream,
        body: TokenStream,
    ) -> TokenStream {
        if self.0.is_empty() {
            return body;
        }
        let locals = Vec::from_iter(self.0.iter().map(|sum| &sum.local));
        let idle = self
            .0
            .iter()
            .map(|&Sum { ty, .. }| quote_spanned!(ends(ty).0=> __wire::idle_sum::<#ty>()));
        let starts = self.starts(None);
        quote! {
            #(let #locals = #idle;)*
            #starts
            __wire::#function(#stream, &|__bytes| { #(__wire::Sum::update(&#locals, __bytes);)* }, |#stream| { #body })
        }
    }

    /// Statements that start the sums whose `from` is `field`.
    pub fn starts(&self, field: Option<&Field<'_>>) -> TokenStream {
        let from = field.map(|field| field.id);
        let locals = self.0.iter().filter(|sum| sum.from == from).map(|sum| &sum.local);
        quote!(#(__wire::Sum::start(&#locals);)*)
    }

    /// The value that `field` must have, if it is a checksum.
    pub fn finish(&self, field: &Field<'_>) -> Option<TokenStream> {
        let local = &self.0.iter().find(|sum| sum.fields.contains(&field.id))?.local;
        Some(quote!(__wire::Sum::finish(&#local)))
    }
}

//! The running checksums of a record.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Type;

use super::Direction;
use super::expression::constant;
use super::model::{Body, Field, Form, Frame, Known, Length, Record, Source};
use super::steps::{magic_const, size};
use crate::common::is_generic;
use crate::common::tokens::{ends, is_zero};

struct Sum<'a> {
    local: Ident,
    ty: &'a Type,
    /// The field at which it starts, or `None` for the start of the record.
    from: Option<usize>,
    /// The fields that hold it, one in a variant at most.
    fields: Vec<usize>,
}

pub struct Sums<'a> {
    all: Vec<Sum<'a>>,
    direction: Direction,
}

impl<'a> Sums<'a> {
    pub fn of(record: &'a Record<'a>, direction: Direction) -> Self {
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
        Self { all: sums, direction }
    }

    /// `body`, run by the runtime's `function` on a stream whose bytes the sums can see.
    pub fn around(&self, function: TokenStream, body: TokenStream) -> TokenStream {
        if self.all.is_empty() {
            return body;
        }
        let locals = Vec::from_iter(self.all.iter().map(|sum| &sum.local));
        let idle = self
            .all
            .iter()
            .map(|&Sum { ty, .. }| quote_spanned!(ends(ty).0=> __wire::idle_sum::<#ty>()));
        let (stream, tap) = match self.direction {
            Direction::Decode => (quote!(__decoder), quote!(&mut __wire::Tap::new(&__show))),
            Direction::Encode => (quote!(__writer), quote!(__wire::Tap::new(&__show))),
        };
        let starts = self.starts(None);
        quote! {
            #(let #locals = #idle;)*
            let __show = |__bytes: &[__layout::u8]| { #(__wire::Sum::update(&#locals, __bytes);)* };
            __wire::#function(#stream, #tap, |#stream| { #starts #body })
        }
    }

    /// Statements that start the sums whose `from` is `field`.
    pub fn starts(&self, field: Option<&Field<'_>>) -> TokenStream {
        let (from, kept) = (field.map(|field| field.id), self.kept());
        let locals = self.all.iter().filter(|sum| sum.from == from).map(|sum| &sum.local);
        quote!(#(__wire::Sum::start(&#locals, #kept);)*)
    }

    /// The value that `field` must have, if it is a checksum.
    pub fn finish(&self, field: &Field<'_>) -> Option<TokenStream> {
        let local = &self.all.iter().find(|sum| sum.fields.contains(&field.id))?.local;
        let kept = self.kept();
        Some(quote!(__wire::Sum::finish(&#local, #kept)))
    }

    /// The bytes that have passed, where they are still there.
    fn kept(&self) -> TokenStream {
        match self.direction {
            Direction::Decode => quote!(__wire::bytes_read(__decoder)),
            Direction::Encode => quote!(__wire::bytes_written(__writer)?),
        }
    }
}

/// What one checksum covers, where that may be no bytes.
pub struct Range<'a> {
    pub checksum: &'a Type,
    /// Of each part but the tag, as an `Option<usize>`.
    pub sizes: Vec<TokenStream>,
    pub has_tag: bool,
    /// Whether a field after the checksum may take bytes.
    pub is_followed: bool,
}

impl<'a> Range<'a> {
    pub fn all(record: &'a Record<'a>, direction: Direction) -> impl Iterator<Item = Self> {
        record.bodies.iter().flat_map(move |body| {
            body.own_fields()
                .iter()
                .filter_map(move |field| Self::of(record, body, field, direction))
        })
    }

    /// `None` also if it depends on a parameter, since a generic frame may well have an empty payload.
    fn of(
        record: &Record<'_>,
        body: &Body<'_>,
        sum: &'a Field<'a>,
        direction: Direction,
    ) -> Option<Self> {
        let Source::Checksum { ty: checksum, from } = &sum.source else { return None };
        let from = from.as_ref().and_then(|from| body.field(from)).map(|from| from.id);
        let magic = |field| {
            let magic = magic_const(field);
            quote!(__layout::Some(#magic[0].len()))
        };
        let mut sizes =
            Vec::from_iter((from.is_none() && record.magic.is_some()).then(|| magic(None)));
        for field in body
            .own_fields()
            .iter()
            .filter(|field| (from.unwrap_or(0)..=sum.id).contains(&field.id))
        {
            // A sum starts after the padding and the magic of its `from`, and ends after its own.
            if from != Some(field.id) {
                sizes.extend(
                    field.pad.as_ref().map(constant).map(|pad| quote!(__layout::Some(#pad))),
                );
                sizes.extend(
                    (field.magic.is_some() && field.at.is_none()).then(|| magic(Some(field))),
                );
            }
            if field.id != sum.id && !is_plainly_empty(field) {
                sizes
                    .push((field.known != Known::Generic).then(|| size(record, field, direction))?);
            }
        }
        let is_followed = body.fields.iter().any(|field| field.id > sum.id && !field.is_marker());
        let has_tag = from.is_none() && record.tag.is_some();
        (!sizes.iter().any(|size| is_generic(size, record.input))).then_some(Self {
            checksum,
            sizes,
            has_tag,
            is_followed,
        })
    }
}

/// Whether the value of `field` takes no bytes in its place, whatever its type.
fn is_plainly_empty(field: &Field<'_>) -> bool {
    match (&field.form, &field.frame) {
        _ if field.at.is_some() => true,
        (Form::Skip, _) => true,
        (_, Some(Frame::Bytes(len))) | (Form::List(Length::Count(len)), None) => is_zero(len),
        _ => false,
    }
}

//! A record, as the user declared it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{Data, DeriveInput, Member, Type, parse_quote};

use super::Direction;
use crate::common::declaration::{argument, is_unsized, packed_repr};
use crate::common::tokens::ungroup;
use crate::common::{Alias, Number};

pub struct Record<'a> {
    pub input: &'a DeriveInput,
    pub order: Option<Order>,
    pub magic: Option<Magic>,
    pub size: Option<Number>,
    /// Set for an enum.
    pub tag: Option<Integer>,
    /// A struct has one, with no `variant`.
    pub bodies: Vec<Body<'a>>,
    /// Whether a mistake that has been reported leaves its magic or its tags unknown.
    pub is_faulty: bool,
}

impl<'a> Record<'a> {
    /// The fields of every variant that have bytes of their own.
    pub fn fields(&self) -> Vec<&Field<'a>> {
        let mut fields = Vec::new();
        for body in &self.bodies {
            fields.extend(&body.fields[body.tag_fields()..]);
        }
        fields
    }

    /// False for a union, an empty enum or a type without a size, which code cannot build.
    pub fn has_values(&self, direction: Direction) -> bool {
        !self.bodies.is_empty() && self.fields().iter().all(|field| !field.lacks_size(direction))
    }

    /// Whether it is `repr(packed)`, so that its fields can be copied but not borrowed.
    pub fn is_unaligned(&self) -> bool {
        packed_repr(&self.input.attrs).is_some()
    }

    /// Puts the type `poison` wherever a reported mistake leaves something unknown. The record can then
    /// be expanded as any other, which finds the mistakes in the rest of it.
    pub fn poison_faults(&mut self, poison: &Ident, direction: Direction) {
        if self.is_faulty {
            (self.order, self.magic) =
                (Some(Order::Unknown), Some(Magic::Bytes(quote!(#poison::MAGIC))));
            let is_enum = matches!(self.input.data, Data::Enum(_));
            self.tag = is_enum.then(|| Integer { ty: parse_quote!(#poison), varint: false, id: 0 });
            for body in self.bodies.iter_mut().filter(|body| body.tag_fields() > 0) {
                body.tag = Tag::Next;
                body.fields.iter_mut().take(1).for_each(|field| field.is_faulty = true);
            }
        }
        if !self.has_values(direction) {
            self.size = None;
        }
        let fields = self.bodies.iter_mut().flat_map(|body| &mut body.fields);
        for field in fields.filter(|field| field.is_faulty) {
            field.ty = Alias { declaration: TokenStream::new(), ty: quote!(#poison) };
            (field.order, field.form, field.when) = (Some(Order::Unknown), Form::Plain, None);
            (field.pad, field.align, field.checks) = (None, None, Vec::new());
        }
    }
}

pub enum Order {
    Big,
    Little,
    Inherit,
    Computed(TokenStream),
    /// A mistake has been reported in what may have been the order.
    Unknown,
}

pub enum Magic {
    Bytes(TokenStream),
    /// A literal with a suffix, which is written in the record's byte order.
    Number(syn::LitInt),
}

/// The type of a tag or a prefix.
pub struct Integer {
    pub ty: Type,
    pub varint: bool,
    /// Zero for the tag, or that of the field.
    pub id: usize,
}

/// The fields of a struct or of one variant.
pub struct Body<'a> {
    pub variant: Option<&'a syn::Variant>,
    pub tag: Tag,
    pub fields: Vec<Field<'a>>,
}

pub enum Tag {
    /// One more than the variant before, or zero.
    Next,
    Given(TokenStream),
    /// Every other tag, which the first field holds. This is the `other` option.
    Other(Ident),
}

pub struct Field<'a> {
    /// Numbers the fields of all the record's variants, from one.
    pub id: usize,
    pub member: Member,
    /// The name in error paths.
    pub name: String,
    pub span: Span,
    /// The type as it was written, to blame and to quote.
    pub written: &'a Type,
    pub ty: Alias,
    pub order: Option<Order>,
    pub form: Form,
    pub when: Option<TokenStream>,
    pub pad: Option<Number>,
    pub align: Option<Number>,
    pub checks: Vec<TokenStream>,
    /// Whether a mistake that has been reported leaves its bytes unknown, but for their order.
    pub is_faulty: bool,
}

pub enum Form {
    Plain,
    Varint,
    With(syn::Path),
    List(Length),
}

pub enum Length {
    Count(TokenStream),
    Prefix(Box<Integer>),
    /// This is the `rest` option.
    Rest(Ident),
}

impl Field<'_> {
    /// Whether the field's type alone decides its bytes, so that it can join a run.
    pub fn is_plain(&self) -> bool {
        matches!(self.form, Form::Plain) && self.when.is_none()
    }

    /// Whether it plainly has no size, and needs one. A module's `encode` only borrows it.
    pub fn lacks_size(&self, direction: Direction) -> bool {
        let is_borrowed = direction == Direction::Encode && matches!(self.form, Form::With(_));
        is_unsized(self.written) && !is_borrowed
    }

    /// Whether it is plainly a `PhantomData` or a `()`, which even a `rest` can come before.
    pub fn is_marker(&self) -> bool {
        let is_unit = matches!(ungroup(self.written), Type::Tuple(tuple) if tuple.elems.is_empty());
        let is_bare = self.is_plain() && self.pad.is_none() && self.align.is_none();
        is_bare && (is_unit || argument(self.written, &["PhantomData"]).is_some())
    }

    /// What expressions call the field.
    pub fn alias(&self) -> String {
        match self.member {
            Member::Named(_) => self.name.clone(),
            Member::Unnamed(_) => format!("_{}", self.name),
        }
    }

    /// The expressions that see earlier fields only.
    pub fn expressions(&self) -> impl Iterator<Item = &TokenStream> {
        let count =
            if let Form::List(Length::Count(count)) = &self.form { Some(count) } else { None };
        let order = if let Some(Order::Computed(order)) = &self.order { Some(order) } else { None };
        [self.when.as_ref(), count, order].into_iter().flatten()
    }
}

impl Body<'_> {
    /// How many leading fields hold the tag, and so have no bytes of their own.
    pub fn tag_fields(&self) -> usize {
        usize::from(matches!(self.tag, Tag::Other(_)))
    }
}

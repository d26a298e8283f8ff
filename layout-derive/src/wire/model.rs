//! A record, as the user declared it.

use proc_macro2::{Ident, Span, TokenStream};
use syn::{DeriveInput, Member, Type};

use crate::common::Alias;

pub struct Record<'a> {
    pub input: &'a DeriveInput,
    pub order: Option<Order>,
    pub magic: Option<Magic>,
    pub size: Option<TokenStream>,
    /// Set for an enum.
    pub tag: Option<Integer>,
    /// A struct has one, with no `variant`.
    pub bodies: Vec<Body<'a>>,
}

pub enum Order {
    Big,
    Little,
    Inherit,
    Computed(TokenStream),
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
    pub pad: Option<TokenStream>,
    pub align: Option<TokenStream>,
    pub checks: Vec<TokenStream>,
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

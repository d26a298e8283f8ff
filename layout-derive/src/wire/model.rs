//! A record, as the user declared it.

use proc_macro2::{Ident, Span, TokenStream};
use syn::{DeriveInput, Member, Type};

use super::Direction;
use crate::common::Alias;
use crate::common::declaration::{argument, is_unsized, packed_repr};
use crate::common::tokens::ungroup;

pub struct Record<'a> {
    pub input: &'a DeriveInput,
    pub order: Option<Order>,
    pub magic: Option<Magic>,
    pub size: Option<TokenStream>,
    /// Set for an enum.
    pub tag: Option<Integer>,
    /// Set if it declares `args(...)`.
    pub args: Option<Vec<(Ident, Type)>>,
    /// A struct has one, with no `variant`.
    pub bodies: Vec<Body<'a>>,
    /// Whether a mistake that has been reported leaves its magic or its tags unknown.
    pub is_faulty: bool,
}

impl<'a> Record<'a> {
    /// The fields of every variant, but those that hold its tag.
    pub fn fields(&self) -> impl Iterator<Item = &Field<'a>> {
        self.bodies.iter().flat_map(Body::own_fields)
    }

    /// Whether it plainly holds no other record.
    pub fn is_leaf(&self) -> bool {
        self.fields().all(|field| field.known == Known::Simple && field.at.is_none())
    }

    /// The type of the argument that an expression means by `name`.
    pub fn arg(&self, name: &Ident) -> Option<&Type> {
        self.args.iter().flatten().find(|(arg, _)| arg == name).map(|(_, ty)| ty)
    }

    /// Whether it is `repr(packed)`, so that its fields can be copied but not borrowed.
    pub fn is_unaligned(&self) -> bool {
        packed_repr(&self.input.attrs).is_some()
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
    /// A literal with a suffix, which is written in the byte order of its place.
    Number(syn::LitInt),
}

/// The type of a tag or a prefix. A tag can also be an array of bytes.
pub struct Integer {
    pub ty: Type,
    pub varint: bool,
    pub is_bytes: bool,
    /// What generated code calls the type, if that has to be checked.
    pub name: Ident,
}

pub struct Prefix {
    pub integer: Integer,
    pub plus: Option<TokenStream>,
}

/// The fields of a struct or of one variant.
pub struct Body<'a> {
    pub variant: Option<&'a syn::Variant>,
    pub tag: Tag,
    pub fields: Vec<Field<'a>>,
    /// What its end is padded to: the variant's `align`, or else the record's.
    pub align: Option<TokenStream>,
    /// The `fill` of that, and of fields that name none for their own padding.
    pub fill: Option<TokenStream>,
}

pub enum Tag {
    /// One more than the variant before, or zero.
    Next,
    Given(TokenStream),
    /// Those that match a pattern, one of which the first field holds. This is the `tags` option.
    Matching(TokenStream),
    /// Every other tag, which the first field holds. This is the `other` option.
    Other(Ident),
}

impl<'a> Body<'a> {
    pub fn holds_tag(&self) -> bool {
        matches!(self.tag, Tag::Matching(_) | Tag::Other(_))
    }

    /// The field that holds the tag, and so has no bytes of its own.
    pub fn tag_field(&self) -> Option<&Field<'a>> {
        self.fields.first().filter(|_| self.holds_tag())
    }

    /// All the others.
    pub fn own_fields(&self) -> &[Field<'a>] {
        &self.fields[usize::from(self.tag_field().is_some())..]
    }

    /// The field that an expression means by `name`.
    pub fn field(&self, name: &Ident) -> Option<&Field<'a>> {
        let name = syn::ext::IdentExt::unraw(name).to_string();
        self.fields.iter().find(|field| field.alias == name)
    }
}

pub struct Field<'a> {
    /// Numbers the fields of all the record's variants, in their order.
    pub id: usize,
    pub member: Member,
    /// The name in error paths.
    pub name: String,
    /// The name in expressions.
    pub alias: String,
    pub span: Span,
    pub syntax: &'a syn::Field,
    /// The type as it was written, to blame and to quote.
    pub written: &'a Type,
    pub ty: Alias,
    pub known: Known,
    pub order: Option<Order>,
    pub form: Form,
    pub frame: Option<Frame>,
    pub source: Source,
    /// The `tag` option.
    pub tag: Option<TokenStream>,
    pub args: Option<Vec<TokenStream>>,
    pub when: Option<TokenStream>,
    /// The `at` option, and its value.
    pub at: Option<(Ident, TokenStream)>,
    pub pad: Option<TokenStream>,
    pub align: Option<TokenStream>,
    pub magic: Option<Magic>,
    pub fill: Option<TokenStream>,
    pub checks: Vec<TokenStream>,
    /// Whether a mistake that has been reported leaves its bytes unknown, but for their order.
    pub is_faulty: bool,
}

/// What the macro knows of a field's type, from how it is spelt.
#[derive(Clone, Copy, PartialEq)]
pub enum Known {
    /// It is numbers or text that suit the field's options, and so needs no check and holds no record.
    Simple,
    /// It depends on a parameter, so a bound of the impl checks it.
    Generic,
    /// The runtime's `Probe` has to ask it.
    Nothing,
}

/// How the value itself is stored.
pub enum Form {
    Plain,
    Varint,
    With(syn::Path),
    List(Length),
    Skip,
}

/// How a list or a string ends.
pub enum Length {
    Count(TokenStream),
    Prefix(Box<Prefix>),
    /// This is the `rest` option.
    Rest(Ident),
    Until(TokenStream),
    Last(TokenStream),
    /// It fills its `bytes`, with its `fill`.
    Padded,
}

/// What bounds the value, in bytes.
pub enum Frame {
    Bytes(TokenStream),
    Prefix(Box<Prefix>),
}

/// Where the value that is written comes from.
pub enum Source {
    Held,
    Calc(TokenStream),
    Checksum { ty: Box<Type>, from: Option<Ident> },
}

impl Field<'_> {
    /// Whether it passes a `tag` or `args` to its type.
    pub fn passes(&self) -> bool {
        self.tag.is_some() || self.args.is_some()
    }

    /// Whether its type's `Encode` and `Decode` alone decide its bytes, which are always there.
    pub fn is_plain(&self) -> bool {
        matches!(self.form, Form::Plain)
            && self.frame.is_none()
            && !self.is_conditional()
            && !self.passes()
    }

    /// Whether its bytes may be absent or elsewhere, and its magic with them.
    pub fn is_conditional(&self) -> bool {
        self.when.is_some() || self.at.is_some()
    }

    /// The `fill` of a field that has both padding and `bytes`, and whose type decides what that means.
    /// A string is filled to its end with it. For any other type it is the padding's alone.
    pub fn fill_if_text(&self) -> Option<&TokenStream> {
        let is_bounded = matches!((&self.form, &self.frame), (Form::Plain, Some(Frame::Bytes(_))));
        self.fill.as_ref().filter(|_| is_bounded && !self.passes())
    }

    /// Whether it plainly has no size, and needs one. A module's `encode` only borrows it.
    pub fn lacks_size(&self, direction: Direction) -> bool {
        let is_borrowed =
            direction == Direction::Encode && matches!(self.form, Form::With(_) | Form::Skip);
        is_unsized(self.written) && !is_borrowed
    }

    /// Whether it plainly takes no bytes in its place, so that even a `rest` can come before it.
    pub fn is_marker(&self) -> bool {
        let is_unit = matches!(ungroup(self.written), Type::Tuple(tuple) if tuple.elems.is_empty());
        let is_empty = matches!(self.form, Form::Skip)
            || (self.is_plain() && (is_unit || argument(self.written, &["PhantomData"]).is_some()));
        self.at.is_some()
            || (is_empty && self.pad.is_none() && self.align.is_none() && self.magic.is_none())
    }

    /// Its `rest` option, unless a frame ends that.
    pub fn open_rest(&self) -> Option<&Ident> {
        match (&self.form, &self.frame, &self.at) {
            (Form::List(Length::Rest(option)), None, None) => Some(option),
            _ => None,
        }
    }

    /// Its `byte_prefix`, and then its `prefix`.
    pub fn prefixes(&self) -> impl Iterator<Item = &Prefix> {
        let outer =
            if let Some(Frame::Prefix(prefix)) = &self.frame { Some(&**prefix) } else { None };
        let inner = if let Form::List(Length::Prefix(prefix)) = &self.form {
            Some(&**prefix)
        } else {
            None
        };
        outer.into_iter().chain(inner)
    }

    /// Its `endian` option.
    pub fn computed_order(&self) -> Option<&TokenStream> {
        if let Some(Order::Computed(order)) = &self.order { Some(order) } else { None }
    }

    /// The expressions that decide the bytes of a value, given that it is there.
    pub fn content_expressions(&self) -> impl Iterator<Item = &TokenStream> {
        let end = match &self.form {
            Form::List(Length::Until(end) | Length::Last(end)) => Some(end),
            _ => None,
        };
        let plus = self.prefixes().filter_map(|prefix| prefix.plus.as_ref());
        let options = [end, self.computed_order(), self.tag.as_ref(), self.fill.as_ref()];
        options.into_iter().flatten().chain(plus).chain(self.args.iter().flatten())
    }

    /// The expressions that see earlier fields only.
    pub fn expressions(&self) -> impl Iterator<Item = &TokenStream> {
        let count =
            if let Form::List(Length::Count(count)) = &self.form { Some(count) } else { None };
        let bytes = if let Some(Frame::Bytes(bytes)) = &self.frame { Some(bytes) } else { None };
        let options = [self.when.as_ref(), self.at.as_ref().map(|(_, at)| at), bytes, count];
        options.into_iter().flatten().chain(self.content_expressions())
    }
}

//! How generated code names a field's type, and learns about it.
//!
//! A simple or a generic type is asked through its trait. Any other is asked through the runtime's
//! `Probe`, which answers for a wrong type too, so that the field's rule is the one to report it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::Direction;
use super::model::{Field, Form, Integer, Known, Length, Source};
use super::parse::{is_integer, is_small};
use crate::common::tokens::{at, ends};

/// The pair of traits that reads and writes a field.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Value,
    List,
    /// A value or a list, whichever the type is.
    Bounded,
    Varint,
}

impl Role {
    pub fn bound(self, direction: Direction, span: Span) -> TokenStream {
        match (self, direction) {
            (Self::Value, Direction::Encode) => quote_spanned!(span=> __wire::Encode),
            (Self::Value, Direction::Decode) => quote_spanned!(span=> __wire::Decode<'__de>),
            (Self::List, Direction::Encode) => quote_spanned!(span=> __wire::EncodeSequence),
            (Self::List, Direction::Decode) => quote_spanned!(span=> __wire::DecodeSequence<'__de>),
            (Self::Bounded, Direction::Encode) => quote_spanned!(span=> __wire::EncodeBounded),
            (Self::Bounded, Direction::Decode) => {
                quote_spanned!(span=> __wire::DecodeBounded<'__de>)
            }
            (Self::Varint, _) => quote_spanned!(span=> __layout::Leb128),
        }
    }

    /// How the names of the probe's items end.
    fn suffix(self) -> &'static str {
        match self {
            Self::Value => "",
            Self::List => "_list",
            Self::Bounded => "_bounded",
            Self::Varint => "_varint",
        }
    }
}

/// What a type has in one role and one direction.
#[derive(Clone, Copy)]
pub enum Fact {
    Size,
    InheritsOrder,
    /// For a list, whether each of its items does.
    TakesRest,
}

impl Field<'_> {
    /// `None` where no trait is asked, or one that depends on what the field passes.
    pub fn role(&self) -> Option<Role> {
        match self.form {
            _ if self.passes() => None,
            Form::Plain if self.frame.is_some() => Some(Role::Bounded),
            Form::Plain => Some(Role::Value),
            Form::List(_) => Some(Role::List),
            Form::Varint => Some(Role::Varint),
            Form::With(_) | Form::Skip => None,
        }
    }

    /// A span for generated code whose errors are the fault of the field's type.
    pub fn type_span(&self) -> Span {
        at(ends(self.written).0)
    }

    /// The type of what is read or written: the field's, less the `Option` of a `when`.
    pub fn value_type(&self) -> TokenStream {
        match self.when {
            Some(_) => {
                let optional = self.optional();
                quote_spanned!(ends(self.written).1=> #optional::Value)
            }
            None => self.ty.to_token_stream(),
        }
    }

    /// The field's type as an `Optional`.
    pub fn optional(&self) -> TokenStream {
        let (ty, is_option) = (&self.ty, self.is_option_const());
        quote_spanned!(ends(self.written).0=> <#ty as __wire::Optional<#is_option>>)
    }

    /// The constant that says whether a `when` field is an `Option`, if a rule checks that.
    pub fn is_option_const(&self) -> Option<Ident> {
        (self.when.is_some() && self.known == Known::Nothing)
            .then(|| format_ident!("__IS_OPTION_{}", self.id))
    }

    pub fn probe(&self) -> TokenStream {
        let ty = self.value_type();
        quote!(__wire::Probe::<#ty>)
    }

    /// The probe's `Facts`.
    pub fn facts(&self, role: Role, direction: Direction) -> TokenStream {
        let word = if direction == Direction::Encode { "ENCODE" } else { "DECODE" };
        let (probe, name) = (self.probe(), format_ident!("{word}{}", role.suffix().to_uppercase()));
        quote!(#probe::#name)
    }

    /// A constant expression. `role` is not that of a varint.
    pub fn fact(&self, fact: Fact, role: Role, direction: Direction) -> TokenStream {
        if self.known == Known::Nothing {
            let facts = self.facts(role, direction);
            return match fact {
                Fact::Size => quote!(#facts.size),
                Fact::InheritsOrder => quote!(#facts.inherits_order),
                Fact::TakesRest => quote!(#facts.takes_rest),
            };
        }
        let (ty, bound) = (self.value_type(), role.bound(direction, Span::call_site()));
        match (fact, role) {
            (Fact::Size, _) => quote!(<#ty as #bound>::SIZE),
            (Fact::InheritsOrder, _) => quote!(<#ty as #bound>::INHERITS_ORDER),
            (Fact::TakesRest, _) if self.known == Known::Simple => quote!(false),
            (Fact::TakesRest, Role::Value) => quote!(<#ty as #bound>::TAKES_REST),
            (Fact::TakesRest, _) => quote!(<#ty as #bound>::ITEM_TAKES_REST),
        }
    }

    /// `value`, which has been read or is a reference to be written. Where the field's type is wrong,
    /// the side that faces the stream is a stand-in's.
    pub fn probed(&self, value: TokenStream, direction: Direction) -> TokenStream {
        // The closure of a `last` needs the type of the items.
        let is_probed =
            self.known == Known::Nothing && !matches!(self.form, Form::List(Length::Last(_)));
        let Some(role) = self.role().filter(|_| is_probed) else { return value };
        let word = if direction == Direction::Encode { "encodable" } else { "decoded" };
        let (probe, name) = (self.probe(), format_ident!("{word}{}", role.suffix()));
        quote!(#probe::#name(#value))
    }

    /// Whether it may be large, and so is read to where the runtime's `Keep` has it.
    pub fn is_kept(&self) -> bool {
        let is_number =
            matches!(self.form, Form::Varint) || matches!(self.source, Source::Checksum { .. });
        !is_number && !is_small(self.written)
    }

    /// A constant expression: whether a field that has `bytes` and no other length is a string.
    pub fn is_text(&self, direction: Direction) -> TokenStream {
        let (ty, probe, bound) =
            (self.value_type(), self.probe(), Role::Bounded.bound(direction, Span::call_site()));
        match self.known {
            Known::Generic => quote!(<#ty as #bound>::IS_TEXT),
            Known::Simple | Known::Nothing => quote!(#probe::TEXT),
        }
    }

    /// Whether its type, or that of its items, may have a `rest` field.
    pub fn may_hold_rest(&self) -> bool {
        self.known != Known::Simple && matches!(self.form, Form::Plain | Form::List(_))
    }

    /// Whether some value of it may end in a `rest` field that no frame ends.
    pub fn may_end_open(&self) -> bool {
        self.open_rest().is_some() || (self.may_hold_rest() && self.frame.is_none())
    }
}

impl Integer {
    /// Whether a rule has to check the type, and declare its name.
    pub fn needs_check(&self) -> bool {
        !is_integer(&self.ty) && !self.is_bytes
    }

    pub fn value_type(&self) -> TokenStream {
        if self.needs_check() { self.name.to_token_stream() } else { self.ty.to_token_stream() }
    }

    /// The type whose `Encode` and `Decode` give its bytes.
    pub fn stored_type(&self) -> TokenStream {
        let ty = self.value_type();
        if self.varint { quote!(__wire::Varint<#ty>) } else { ty }
    }

    /// A constant of `Encode`.
    pub fn fact(&self, name: TokenStream) -> TokenStream {
        let ty = self.stored_type();
        quote!(<#ty as __wire::Encode>::#name)
    }
}

//! The impls around a record's code: their headers, their bounds and their constants.
//!
//! A struct has `Encode` and `Decode`, or with `args`, `EncodeWith` and `DecodeWith`. An enum's code is
//! always in one of the latter, for any source of its tag, and what a struct would have calls that.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{DeriveInput, Type};

use super::Direction;
use super::model::{Body, Field, Form, Known, Length, Order, Record, Source};
use super::types::{Fact, Role};
use crate::common::declaration::argument;
use crate::common::tokens::mentions;
use crate::common::{Header, placeholders};

/// One impl of a record.
pub struct Impl<'a> {
    record: &'a Record<'a>,
    direction: Direction,
    /// The type of its arguments, if the trait takes any.
    pub args: Option<TokenStream>,
    /// Whether it is that of an enum for any source of its tag, `__Source`.
    is_tagged: bool,
}

impl<'a> Impl<'a> {
    /// The impl that holders and users reach without a `tag` option.
    pub fn outer(record: &'a Record<'a>, direction: Direction) -> Self {
        let args = record.args.as_ref().map(|_| arg_types(record));
        Self { record, direction, args, is_tagged: false }
    }

    /// The impl that has the code.
    pub fn inner(record: &'a Record<'a>, direction: Direction) -> Self {
        Self::tagged(record, direction, quote!(__Source))
    }

    /// That impl, as the outer one calls it.
    pub fn inner_in_stream(record: &'a Record<'a>, direction: Direction) -> Self {
        Self::tagged(record, direction, quote!(__wire::InStream))
    }

    fn tagged(record: &'a Record<'a>, direction: Direction, source: TokenStream) -> Self {
        if record.tag.is_none() {
            return Self::outer(record, direction);
        }
        let args = arg_types(record);
        Self {
            record,
            direction,
            args: Some(quote!(__wire::Tagged<#source, #args>)),
            is_tagged: true,
        }
    }

    fn path(&self) -> TokenStream {
        match (self.direction, &self.args) {
            (direction, None) => Role::Value.bound(direction, Span::call_site()),
            (Direction::Encode, Some(args)) => quote!(__wire::EncodeWith<#args>),
            (Direction::Decode, Some(args)) => quote!(__wire::DecodeWith<'__de, #args>),
        }
    }

    /// The path to an item of the impl.
    pub fn item(&self, name: TokenStream) -> TokenStream {
        let path = self.path();
        quote!(<Self as #path>::#name)
    }

    fn size_name(&self) -> TokenStream {
        if self.args.is_some() { quote!(__SIZE) } else { quote!(SIZE) }
    }

    pub fn size(&self) -> TokenStream {
        self.item(self.size_name())
    }

    pub fn steps(&self) -> TokenStream {
        self.item(quote!(__STEPS))
    }

    /// A statement that gives the parts of `__args` their names.
    pub fn unpack_args(&self) -> TokenStream {
        let names = Vec::from_iter(self.record.args.iter().flatten().map(|(name, _)| name));
        // An argument may be needed in one direction only.
        match &self.args {
            None => TokenStream::new(),
            Some(_) if self.is_tagged => {
                quote!(let __wire::Tagged(__source, (#(#names,)*)) = __args; #(let _ = &#names;)*)
            }
            Some(_) => quote!(let (#(#names,)*) = __args; #(let _ = &#names;)*),
        }
    }

    /// The arguments that the outer impl passes to the inner one.
    pub fn passed_on(&self) -> TokenStream {
        let args = if self.args.is_some() { quote!(__args) } else { quote!(()) };
        quote!(__wire::Tagged(__wire::InStream, #args))
    }

    /// The impl, with the table of `steps` if it has the code.
    pub fn expand(&self, steps: Option<TokenStream>, methods: TokenStream) -> TokenStream {
        let Self { record, direction, .. } = *self;
        let Header { params, ty, bounds } = header(record, direction);
        let lifetimes = record.input.generics.lifetimes().map(|param| &param.lifetime);
        let input = (direction == Direction::Decode).then(|| quote!('__de: #(#lifetimes)+*,));
        let source = record.tag.as_ref().filter(|_| self.is_tagged).map(|tag| {
            let tag = tag.value_type();
            quote!(__Source: __wire::TagSource<#tag>)
        });
        let (path, size_name, own_steps) = (self.path(), self.size_name(), self.steps());
        let size = match steps {
            Some(_) => quote!(__wire::size_of_steps(#own_steps)),
            None => Self::inner_in_stream(record, direction).size(),
        };
        let steps = steps.map(|steps| quote!(const __STEPS: &'static [__wire::Step] = #steps;));
        let inherits = matches!(record.order, Some(Order::Inherit)).then(|| match self.args {
            Some(_) => quote!(
                const NEEDS_ORDER: __layout::bool = true;
            ),
            None => quote!(
                const INHERITS_ORDER: __layout::bool = true;
            ),
        });
        let takes_rest = record
            .bodies
            .iter()
            .map(|body| takes_rest(body, direction))
            .collect::<Option<Vec<_>>>();
        let takes_rest = takes_rest
            .filter(|_| self.args.is_none())
            .map(|all| quote!(const TAKES_REST: __layout::bool = #(#all)&*;));
        let marker = (record.args.is_some() && !self.is_tagged).then(|| {
            let (Header { params, ty, bounds }, is_encode) =
                (Header::of(record.input), direction == Direction::Encode);
            quote!(impl<#params> __wire::NeedsArgs<#is_encode> for #ty where #bounds {})
        });
        let rewrites = rewrites(record).filter(|_| direction == Direction::Encode);
        // Only a `rest`, or a type that may hold one, makes writing depend on whether it is read.
        let may_hold_rest =
            record.fields().any(|field| field.may_end_open() || field.may_hold_rest());
        let is_read =
            (direction == Direction::Decode && may_hold_rest && !self.is_tagged).then(|| {
                let Header { params, ty, bounds } = Header::of(record.input);
                quote!(impl<#params> __wire::DerivesDecode for #ty where #bounds {})
            });
        quote! {
            #[automatically_derived]
            impl<#input #params #source> #path for #ty where #bounds {
                #steps
                const #size_name: __layout::Option<__layout::usize> = #size;
                #inherits
                #takes_rest
                #rewrites
                #methods
            }
            #marker
            #is_read
        }
    }
}

fn arg_types(record: &Record<'_>) -> TokenStream {
    let types = record.args.iter().flatten().map(|(_, ty)| ty);
    quote!((#(#types,)*))
}

/// Whether every value of `body` ends in `rest`. `None` if it plainly does not.
fn takes_rest(body: &Body<'_>, direction: Direction) -> Option<TokenStream> {
    let last = body
        .own_fields()
        .iter()
        .rfind(|field| !field.is_marker())
        .filter(|_| body.align.is_none())?;
    if last.is_plain() && last.known != Known::Simple {
        Some(last.fact(Fact::TakesRest, Role::Value, direction))
    } else {
        last.open_rest().filter(|_| last.when.is_none()).map(|_| quote!(true))
    }
}

/// The constant that says whether some field may not be written as it is held. `None` if plainly none is.
fn rewrites(record: &Record<'_>) -> Option<TokenStream> {
    let each =
        record.fields().filter_map(|field| match (&field.source, &field.form, field.known) {
            (Source::Calc(_) | Source::Checksum { .. }, ..) | (_, Form::Skip, _) => {
                Some(quote!(true))
            }
            (_, Form::Varint | Form::With(_), _) | (.., Known::Simple) => None,
            // Such a field may hold the record itself, and the constant would be a cycle.
            _ if !field.is_plain() => Some(quote!(true)),
            (.., Known::Generic) => {
                let ty = &field.ty;
                Some(quote!(<#ty as __wire::Encode>::__REWRITES))
            }
            (.., Known::Nothing) => {
                let probe = field.probe();
                Some(quote!(#probe::REWRITES))
            }
        });
    let each = Vec::from_iter(each);
    (!each.is_empty()).then(|| quote!(const __REWRITES: __layout::bool = #(#each)|*;))
}

/// The attribute for the record's functions and closures. One that may be all of a fixed size has to
/// be inlined, or its length is no constant to the bounds checks in it. It looks too large until then.
/// So does one of a few simple fields: up to about six copies take less flash than one function,
/// which needs a whole decoder and must build its errors.
pub fn inline(record: &Record<'_>) -> TokenStream {
    let is_small = record.is_leaf() && record.fields().count() <= 8 && record.bodies.len() <= 8;
    if is_small || record.tag.is_none() && record.fields().all(Field::is_plain) {
        quote!(#[cfg_attr(not(debug_assertions), inline(always))])
    } else {
        quote!(#[inline])
    }
}

/// The record's own header, with a bound on each field that depends on a type parameter.
pub fn header(record: &Record<'_>, direction: Direction) -> Header {
    let mut header = Header::of(record.input);
    for body in &record.bodies {
        for field in body.own_fields().iter().filter(|field| field.known == Known::Generic) {
            header.bounds.extend(bounds(record, body, field, direction));
        }
    }
    header
}

fn bounds(
    record: &Record<'_>,
    body: &Body<'_>,
    field: &Field<'_>,
    direction: Direction,
) -> TokenStream {
    let (written, ty, span) =
        (field.written.to_token_stream(), field.value_type(), Span::call_site());
    let params = record.input.generics.type_params().map(|param| &param.ident);
    let used = Vec::from_iter(
        params.filter(|&param| mentions(written.clone(), &|word| word == param || word == "Self")),
    );
    let is_param = |ty: &Type| matches!(ty, Type::Path(path) if used.iter().any(|&param| path.path.is_ident(param)));
    let held = argument(field.written, &["Option"])
        .filter(|_| field.when.is_some())
        .unwrap_or(field.written);
    let item = argument(held, &["Vec", "Box"]).unwrap_or(held);
    let value = Role::Value.bound(direction, span);
    let each_param = quote!(#(#used: #value,)*);
    let mut bounds = match (&field.form, field.role()) {
        _ if used.is_empty() => return TokenStream::new(),
        (Form::Skip, _) if direction == Direction::Decode => {
            quote!(#ty: __layout::default::Default,)
        }
        (Form::With(_) | Form::Skip, _) => TokenStream::new(),
        (_, None) => {
            match (passed_types(record, body, field).filter(|_| is_param(item)), direction) {
                (Some(args), Direction::Encode) => quote!(#item: __wire::EncodeWith<#args>,),
                (Some(args), Direction::Decode) => quote!(#item: __wire::DecodeWith<'__de, #args>,),
                (None, _) => each_param,
            }
        }
        (Form::List(Length::Until(_) | Length::Last(_) | Length::Padded), _) => match direction {
            _ if !is_param(held) => each_param,
            Direction::Encode => return quote!(#held: __wire::EncodeSequence<Item = __layout::u8>,),
            Direction::Decode => {
                return quote!(#held: __wire::DecodeSequence<'__de, Item = __layout::u8>,);
            }
        },
        // A bound on a field that holds the record itself would send rustc round in a circle.
        _ if mentions(written, &|word| *word == record.input.ident || word == "Self") => each_param,
        (_, Some(role)) => {
            let bound = role.bound(direction, span);
            quote!(#ty: #bound,)
        }
    };
    if let Form::List(Length::Until(_)) = field.form {
        bounds.extend(quote!(#(#used: ::core::cmp::PartialEq,)*));
    }
    if let (Source::Checksum { .. }, Direction::Decode) = (&field.source, direction) {
        bounds.extend(quote!(#ty: ::core::cmp::PartialEq + __wire::Encode,));
    }
    bounds
}

/// The type of what a field passes, if each part of that is the name of a field or of an argument.
fn passed_types(record: &Record<'_>, body: &Body<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let type_of = |tokens: &TokenStream| {
        let name: Ident = syn::parse2(tokens.clone()).ok()?;
        body.field(&name).map(|field| field.written).or_else(|| record.arg(&name))
    };
    let args = field.args.iter().flatten().map(type_of).collect::<Option<Vec<_>>>()?;
    Some(match field.tag.as_ref().map(type_of) {
        Some(tag) => {
            let tag = tag?;
            quote!(__wire::Tagged<__wire::Given<#tag>, (#(#args,)*)>)
        }
        None => quote!((#(#args,)*)),
    })
}

/// Impls for a type that has mistakes. There is no `poison` where only rustc has reported one.
pub fn placeholder(
    input: &DeriveInput,
    direction: Direction,
    poison: Option<&Ident>,
) -> TokenStream {
    let [encode, decode] = placeholders::wire(input, poison.map(|poison| poison as _));
    let Header { params, ty, bounds } = Header::if_sized(input);
    match direction {
        Direction::Encode => quote! {
            #encode
            impl<#params __Args> __wire::EncodeWith<__Args> for #ty where #bounds {
                fn encode_with(&self, _: &mut impl __layout::Writer, _: __layout::Endian, _: __Args) -> __layout::Result<(), __wire::Error> {
                    loop {}
                }
            }
        },
        Direction::Decode => quote! {
            #decode
            impl<'__de, #params __Args> __wire::DecodeWith<'__de, __Args> for #ty where #bounds {
                fn decode_with(
                    _: &mut __wire::Decoder<'__de, '_, impl __layout::Reader>,
                    _: __layout::Endian,
                    _: __Args,
                ) -> __layout::Result<Self, __wire::Error> {
                    loop {}
                }
            }
        },
    }
}

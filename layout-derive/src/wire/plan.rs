//! What the two directions share: the steps of a record, its constants, its bounds and its rules.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;

use super::Direction;
use super::expression;
use super::gates::{integer_type, value_type};
use super::model::{Body, Field, Form, Integer, Length, Magic, Order, Record, Tag};
use crate::common::tokens::{at, call_at, ends, enforce, mentions, outside_impl, replace_self};

/// One thing that is read or written.
pub enum Step<'a> {
    Magic,
    Pad(&'a Field<'a>, &'a TokenStream),
    Align(&'a Field<'a>, &'a TokenStream),
    Field(usize, &'a Field<'a>),
}

/// The steps of `body`. Those of an enum's magic and tag come before them.
pub fn steps<'a>(record: &'a Record<'a>, body: &'a Body<'a>) -> Vec<Step<'a>> {
    let mut steps = Vec::from_iter(
        record.magic.as_ref().filter(|_| body.variant.is_none()).map(|_| Step::Magic),
    );
    for (index, field) in body.fields.iter().enumerate().skip(body.tag_fields()) {
        steps.extend(field.pad.as_ref().map(|pad| Step::Pad(field, pad)));
        steps.extend(field.align.as_ref().map(|align| Step::Align(field, align)));
        steps.push(Step::Field(index, field));
    }
    steps
}

impl Step<'_> {
    /// The name that the step's errors bear.
    pub fn name(&self) -> &str {
        match self {
            Self::Magic => "",
            Self::Pad(field, _) | Self::Align(field, _) | Self::Field(_, field) => &field.name,
        }
    }

    /// Whether the step can go through a run.
    pub fn joins_run(&self) -> bool {
        match self {
            Self::Magic | Self::Pad(..) => true,
            Self::Align(..) => false,
            Self::Field(_, field) => field.is_plain(),
        }
    }

    /// The step's size, as an `Option<usize>`.
    fn size(&self, record: &Record<'_>, direction: Direction) -> TokenStream {
        match self {
            Self::Magic => quote!(__layout::Some(__MAGIC[0].len())),
            Self::Pad(_, pad) => quote!(__layout::Some(#pad)),
            Self::Field(_, field) if field.is_plain() => {
                direction.fact(value_type(record, field), quote!(SIZE))
            }
            Self::Align(..) | Self::Field(..) => quote!(__layout::None),
        }
    }
}

impl Direction {
    pub fn value_trait(self, span: Span) -> TokenStream {
        match self {
            Self::Encode => quote_spanned!(span=> __wire::Encode),
            Self::Decode => quote_spanned!(span=> __wire::Decode<'__de>),
        }
    }

    pub fn list_trait(self, span: Span) -> TokenStream {
        match self {
            Self::Encode => quote_spanned!(span=> __wire::EncodeSequence),
            Self::Decode => quote_spanned!(span=> __wire::DecodeSequence<'__de>),
        }
    }

    fn fact(self, ty: impl ToTokens, name: TokenStream) -> TokenStream {
        let bound = self.value_trait(at(ends(&ty).0));
        quote!(<#ty as #bound>::#name)
    }
}

/// The `Endian` of a field, or with `None` of the record. `__order` is the inherited one.
pub fn order(
    record: &Record<'_>,
    field: Option<(&Field<'_>, &Body<'_>)>,
    direction: Direction,
) -> TokenStream {
    match (field.and_then(|(field, _)| field.order.as_ref()).or(record.order.as_ref()), field) {
        (Some(Order::Big), _) => quote!(__layout::Endian::Big),
        (Some(Order::Little), _) => quote!(__layout::Endian::Little),
        (Some(Order::Inherit), _) => quote!(__order),
        (Some(Order::Computed(order)), Some((_, body))) => {
            expression::call("endian", order, body, direction)
        }
        _ => quote!(__wire::NO_ORDER),
    }
}

/// The attribute for the record's functions and closures. One that may be all of a fixed size has to
/// be inlined, or its length is no constant to the bounds checks in it. It looks too large until then.
pub fn inline(record: &Record<'_>) -> TokenStream {
    let is_one_run = record.tag.is_none()
        && record.bodies.iter().flat_map(|body| &body.fields).all(Field::is_plain);
    if is_one_run {
        quote!(#[cfg_attr(not(debug_assertions), inline(always))])
    } else {
        quote!(#[inline])
    }
}

/// The magic's bytes, in the record's order.
pub fn magic(record: &Record<'_>, direction: Direction) -> TokenStream {
    let order = order(record, None, direction);
    quote!(__MAGIC[(#order == __layout::Endian::Big) as __layout::usize])
}

/// Statements that keep `__run` on the right run through `steps`, each of which `emit` expands.
pub fn run(
    record: &Record<'_>,
    steps: &[Step<'_>],
    direction: Direction,
    mut emit: impl FnMut(&Step<'_>) -> TokenStream,
) -> TokenStream {
    let sizes = steps.iter().map(|step| step.size(record, direction));
    let mut code = quote!(let __runs = const { __wire::runs([#(#sizes),*]) };);
    for (index, step) in steps.iter().enumerate() {
        let name = step.name();
        let start = match direction {
            Direction::Encode => quote!(__wire::WriteRun::start(__writer, __len, #name)?),
            Direction::Decode => quote!(__wire::ReadRun::start(__decoder, __len, #name)?),
        };
        code.extend(match index {
            0 => quote!(let __len = __runs[0].unwrap_or(0); let mut __run = #start;),
            _ => quote!(if let __layout::Some(__len) = __runs[#index] { __run = #start; }),
        });
        code.extend(emit(step));
    }
    code
}

/// Statements that test a field's `check`s.
pub fn checks(field: &Field<'_>, body: &Body<'_>, direction: Direction) -> TokenStream {
    let check = |tokens: &TokenStream| {
        let (holds, text) = (expression::expand(tokens, body, direction), tokens.to_string());
        let check = call_at(tokens, "__wire", "check", quote!(#holds, #text));
        quote!(#check?;)
    };
    field.checks.iter().map(check).collect()
}

/// The constant that holds the tag of variant `index`.
pub fn tag_const(index: usize) -> Ident {
    format_ident!("__TAG_{index}")
}

/// The variants that have a tag of their own.
pub fn tagged<'a>(record: &'a Record<'a>) -> impl Iterator<Item = (usize, &'a Body<'a>)> {
    record
        .bodies
        .iter()
        .enumerate()
        .filter(|(_, body)| body.variant.is_some() && body.tag_fields() == 0)
}

/// The associated constants of the trait.
pub fn facts(record: &Record<'_>, direction: Direction) -> TokenStream {
    let sizes = record.bodies.iter().map(|body| {
        let magic = record
            .magic
            .as_ref()
            .filter(|_| body.variant.is_some())
            .map(|_| Step::Magic.size(record, direction));
        let tag = record.tag.as_ref().map(|tag| {
            if tag.varint {
                quote!(__layout::None)
            } else {
                direction.fact(integer_type(record, tag), quote!(SIZE))
            }
        });
        let head = magic.into_iter().chain(tag);
        let steps = steps(record, body).into_iter().map(|step| match step {
            Step::Align(_, align) => quote!(__wire::Step::Align(#align)),
            step => {
                let size = step.size(record, direction);
                quote!(__wire::Step::Bytes(#size))
            }
        });
        quote!(__wire::size_of_steps(&[#(__wire::Step::Bytes(#head),)* #(#steps),*]))
    });
    let inherits = matches!(record.order, Some(Order::Inherit));
    quote! {
        const SIZE: __layout::Option<__layout::usize> = __wire::size_of_variants(&[#(#sizes),*]);
        const INHERITS_ORDER: __layout::bool = #inherits;
    }
}

/// The record's own `where` clause, and a bound on each field that depends on a type parameter.
pub fn bounds(record: &Record<'_>, direction: Direction) -> TokenStream {
    let (generics, span) = (&record.input.generics, Span::call_site());
    let params: Vec<_> = generics.type_params().map(|param| &param.ident).collect();
    let own = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let mut bounds = quote!(where #(#own,)*);
    for field in record.bodies.iter().flat_map(|body| &body.fields[body.tag_fields()..]) {
        let ty = value_type(record, field);
        let used = params
            .iter()
            .filter(|&&param| mentions(ty.clone(), &|ident| ident == param || ident == "Self"));
        let used: Vec<_> = used.collect();
        let (value, list) = (direction.value_trait(span), direction.list_trait(span));
        bounds.extend(match field.form {
            _ if used.is_empty() => continue,
            Form::With(_) => continue,
            // A bound on a field that holds the record itself would send rustc round in a circle.
            _ if mentions(ty.clone(), &|ident| *ident == record.input.ident || ident == "Self") => {
                quote!(#(#used: #value,)*)
            }
            Form::Plain => quote!(#ty: #value,),
            Form::Varint => quote!(#ty: __layout::Leb128,),
            Form::List(_) => quote!(#ty: #list,),
        });
    }
    bounds
}

fn is_generic(record: &Record<'_>) -> bool {
    record
        .input
        .generics
        .params
        .iter()
        .any(|param| !matches!(param, syn::GenericParam::Lifetime(_)))
}

/// The rules that depend on generic parameters, as statements. They are checked on each use.
pub fn late_rules(record: &Record<'_>, direction: Direction) -> TokenStream {
    if !is_generic(record) {
        return TokenStream::new();
    }
    let verdicts =
        size_rules(record, &quote!(Self), direction).into_iter().map(|(_, verdict)| verdict);
    let verdicts = verdicts.chain(record.order.is_none().then(|| order_rule(record, direction)));
    quote!(#(const { __layout::enforce(#verdicts) };)*)
}

fn size_rules<'a>(
    record: &'a Record<'a>,
    ty: &TokenStream,
    direction: Direction,
) -> Vec<(&'a TokenStream, TokenStream)> {
    let actual = direction.fact(ty, quote!(SIZE));
    let size = record.size.iter().map(|size| (size, quote!(__wire::check_size(#actual, #size))));
    let aligns =
        record.bodies.iter().flat_map(|body| &body.fields).filter_map(|field| field.align.as_ref());
    size.chain(aligns.map(|align| (align, quote!(__wire::check_align(#align))))).collect()
}

/// The constants `__MAGIC` and `__TAG_n`, and the rules that can be checked at once.
pub fn rules(record: &Record<'_>, direction: Direction) -> TokenStream {
    let ident = &record.input.ident;
    let mut items = match &record.magic {
        Some(Magic::Bytes(bytes)) => quote!(const __MAGIC: [&[__layout::u8]; 2] = [#bytes; 2];),
        Some(Magic::Number(number)) => {
            quote!(const __MAGIC: [&[__layout::u8]; 2] = [&#number.to_le_bytes(), &#number.to_be_bytes()];)
        }
        None => TokenStream::new(),
    };
    if let Some(tag) = &record.tag {
        items.extend(tags(record, &integer_type(record, tag)));
    }
    if !is_generic(record) {
        let lifetimes = record.input.generics.lifetimes().map(|_| quote!('static));
        let mut rules: Vec<_> = size_rules(record, &quote!(#ident<#(#lifetimes),*>), direction)
            .into_iter()
            .map(|(blamed, verdict)| (blamed.clone(), verdict))
            .collect();
        if record.order.is_none() {
            rules.push((ident.to_token_stream(), order_rule(record, direction)));
        }
        items.extend(
            rules
                .into_iter()
                .map(|(blamed, verdict)| enforce(blamed, outside_impl(verdict, ident))),
        );
    }
    items
}

fn tags(record: &Record<'_>, ty: &TokenStream) -> TokenStream {
    let (mut items, mut previous) = (TokenStream::new(), None);
    let mut table = Vec::new();
    for (index, body) in record.bodies.iter().enumerate() {
        let Some(variant) = body.variant else { continue };
        let constant = tag_const(index);
        let given = match (&body.tag, &variant.discriminant) {
            (Tag::Other(_), _) => continue,
            (Tag::Given(value), _) => Some(value.clone()),
            (Tag::Next, discriminant) => discriminant
                .as_ref()
                .map(|(_, value)| replace_self(value.to_token_stream(), &record.input.ident)),
        };
        let blamed = given.clone().unwrap_or_else(|| variant.ident.to_token_stream());
        // Each tag is first worked out in the type that Rust gives it, and then checked against the tag's.
        let value = match (given, &body.tag, &previous) {
            (Some(value), Tag::Given(_), _) => {
                quote!({ let tag: #ty = #value; tag as __layout::i128 })
            }
            (Some(value), ..) => {
                let repr = crate::common::tokens::integer_repr(&record.input.attrs)
                    .unwrap_or_else(|| format_ident!("isize"));
                quote!({ let tag: __layout::#repr = #value; tag as __layout::i128 })
            }
            (None, _, Some(previous)) => quote!(#previous.wrapping_add(1)),
            (None, _, None) => quote!(0),
        };
        let (wide, name, position) =
            (format_ident!("__WIDE_{index}"), variant.ident.unraw().to_string(), table.len());
        items.extend(
            quote!(const #wide: __layout::i128 = #value; const #constant: #ty = #wide as #ty;),
        );
        items.extend(enforce(
            blamed,
            quote!(__wire::check_tag(__TAGS, #position, #constant as __layout::i128)),
        ));
        table.push(quote!((#name, #wide)));
        previous = Some(wide);
    }
    quote!(#items const __TAGS: &[(&__layout::str, __layout::i128)] = &[#(#table),*];)
}

/// A record may leave its byte order unsaid only if nothing in it would use one.
fn order_rule(record: &Record<'_>, direction: Direction) -> TokenStream {
    let inherits = |ty: &dyn ToTokens| direction.fact(ty, quote!(INHERITS_ORDER));
    let integer = |integer: &Integer| {
        if integer.varint { quote!(false) } else { inherits(&integer_type(record, integer)) }
    };
    let mut parts = Vec::new();
    if let Some(Magic::Number(_)) = record.magic {
        parts.push(("the magic".to_owned(), quote!(__MAGIC[0].len() > 1)));
    }
    parts.extend(record.tag.as_ref().map(|tag| ("the tag".to_owned(), integer(tag))));
    let fields = record.bodies.iter().flat_map(|body| &body.fields[body.tag_fields()..]);
    for field in fields.filter(|field| field.order.is_none()) {
        let (ty, list) = (value_type(record, field), direction.list_trait(at(ends(field.ty).0)));
        let needs = match &field.form {
            Form::Plain => inherits(&ty),
            Form::Varint => continue,
            Form::With(_) => quote!(true),
            Form::List(Length::Prefix(prefix)) => {
                let prefix = integer(prefix);
                quote!(#prefix || <#ty as #list>::INHERITS_ORDER)
            }
            Form::List(_) => quote!(<#ty as #list>::INHERITS_ORDER),
        };
        parts.push((format!("the field `{}`", field.name), needs));
    }
    let parts = parts.iter().map(|(name, needs)| quote!((#name, #needs)));
    quote!(__wire::check_order(&[#(#parts),*]))
}

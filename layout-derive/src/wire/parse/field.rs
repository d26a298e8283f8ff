//! Reads the options of a field, and refuses those that make no sense together.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident};
use syn::spanned::Spanned;
use syn::{DeriveInput, Member, Type};

use super::magic::parse_magic;
use super::spelling;
use crate::common::tokens::{keep_grouping, member_name};
use crate::common::{Alias, Errors, Opt, Slot, is_generic, split_commas};
use crate::wire::model::{
    Field, Form, Frame, Integer, Known, Length, Magic, Order, Prefix, Source,
};
use crate::wire::vocabulary::{CONFLICTS, FIELD, OPTIONS};

/// Options that exclude each other share a slot.
#[derive(Default)]
struct Slots {
    order: Slot<Order>,
    form: Slot<Form>,
    frame: Slot<Frame>,
    source: Slot<Source>,
    from: Slot<Ident>,
    varint: Slot<()>,
    plus: Slot<TokenStream>,
    tag: Slot<TokenStream>,
    args: Slot<Vec<TokenStream>>,
    when: Slot<TokenStream>,
    at: Slot<TokenStream>,
    pad: Slot<TokenStream>,
    align: Slot<TokenStream>,
    magic: Slot<Magic>,
    fill: Slot<TokenStream>,
    checks: Vec<TokenStream>,
}

impl Slots {
    fn set(&mut self, option: &Opt, id: usize, input: &DeriveInput, errors: &mut Errors) {
        let prefix = |example, name: &str, errors: &mut Errors| {
            let ty = option.plain_type(example, errors)?;
            let integer =
                Integer { ty, varint: false, is_bytes: false, name: format_ident!("__{name}{id}") };
            Some(Box::new(Prefix { integer, plus: None }))
        };
        let list = |length: Option<Length>| length.map(Form::List);
        match &*option.name.to_string() {
            "big" => self.order.set(option, option.flag(errors).map(|()| Order::Big), errors),
            "little" => self.order.set(option, option.flag(errors).map(|()| Order::Little), errors),
            "endian" => {
                let order = option.value("endian = header.order()", errors);
                self.order.set(option, order.map(Order::Computed), errors);
            }
            "count" => {
                let count = option.integer("count = len", errors);
                self.form.set(option, list(count.map(Length::Count)), errors);
            }
            "prefix" => {
                let prefix = prefix("prefix = u16", "Prefix", errors);
                self.form.set(option, list(prefix.map(Length::Prefix)), errors);
            }
            "rest" => {
                let rest = option.flag(errors).map(|()| Length::Rest(option.name.clone()));
                self.form.set(option, list(rest), errors);
            }
            "until" => {
                self.form.set(option, list(terminator(option, errors).map(Length::Until)), errors)
            }
            "last" => {
                self.form.set(option, list(predicate(option, errors).map(Length::Last)), errors)
            }
            "with" => {
                self.form.set(option, option.parse("with = module", errors).map(Form::With), errors)
            }
            "skip" => self.form.set(option, option.flag(errors).map(|()| Form::Skip), errors),
            "bytes" => self.frame.set(
                option,
                option.integer("bytes = len", errors).map(Frame::Bytes),
                errors,
            ),
            "byte_prefix" => {
                let prefix = prefix("byte_prefix = u16", "BytePrefix", errors);
                self.frame.set(option, prefix.map(Frame::Prefix), errors);
            }
            "calc" => self.source.set(
                option,
                option.value("calc = items.len()", errors).map(Source::Calc),
                errors,
            ),
            "checksum" => {
                let ty = option.plain_type("checksum = Crc32", errors);
                self.source.set(
                    option,
                    ty.map(|ty| Source::Checksum { ty: Box::new(ty), from: None }),
                    errors,
                );
            }
            "from" => self.from.set(option, option.parse("from = kind", errors), errors),
            "varint" => self.varint.set(option, option.flag(errors), errors),
            "plus" => self.plus.set(option, option.integer("plus = 4", errors), errors),
            "tag" => self.tag.set(option, option.value("tag = kind", errors), errors),
            "args" => {
                let items =
                    option.list("args(version)", errors).map(|list| split_commas(list.stream()));
                let items = items
                    .map(|items| items.into_iter().map(TokenStream::from_iter).map(keep_grouping));
                self.args.set(option, items.map(Vec::from_iter), errors);
            }
            "when" => self.when.set(option, option.value("when = version >= 2", errors), errors),
            "at" => self.at.set(option, option.integer("at = offset", errors), errors),
            "pad" => self.pad.set(option, option.integer("pad = 2", errors), errors),
            "align" => self.align.set(option, option.integer("align = 4", errors), errors),
            "magic" => self.magic.set(option, parse_magic(option, &input.ident, errors), errors),
            "fill" => self.fill.set(option, option.integer("fill = 0xFF", errors), errors),
            "check" => self.checks.extend(option.value("check = len <= 512", errors)),
            _ => OPTIONS.refuse(&option.name, &FIELD, errors),
        }
    }
}

/// Reads `until = VALUE`, which is one item.
fn terminator(option: &Opt, errors: &mut Errors) -> Option<TokenStream> {
    let value = option.value("until = 0", errors)?;
    if is_closure(&value) {
        errors.on(value, "`until` takes the item that ends the list, as in `until = 0`: for a test of each item, write `last = |item| ...`, which keeps the final one");
        return None;
    }
    let remedy = match syn::parse2(value.clone()) {
        Ok(syn::Lit::Str(_) | syn::Lit::Char(_) | syn::Lit::CStr(_)) => "",
        Ok(syn::Lit::ByteStr(_)) => ", or for a list of arrays as in `until = *b\"END\"`",
        _ => return Some(value),
    };
    let rule = "`until` takes one item, which for a string is a byte";
    errors.on(value, format!("{rule}: write it as in `until = b'\\n'`{remedy}"));
    None
}

/// Reads `last = FUNCTION`.
fn predicate(option: &Opt, errors: &mut Errors) -> Option<TokenStream> {
    let value = option.value("last = |item| item.is_final", errors)?;
    if syn::parse2::<syn::Lit>(value.clone()).is_ok() {
        errors.on(&value, format!("`last` takes a test, as in `last = |item| item.is_final`: to end at this item and drop it, write `until = {value}`"));
        return None;
    }
    Some(value)
}

fn is_closure(value: &TokenStream) -> bool {
    match value.clone().into_iter().next() {
        Some(TokenTree::Punct(bar)) => bar.as_char() == '|',
        Some(TokenTree::Ident(word)) => word == "move",
        _ => false,
    }
}

pub fn parse<'a>(
    id: usize,
    member: Member,
    syntax: &'a syn::Field,
    input: &DeriveInput,
    errors: &mut Errors,
) -> Field<'a> {
    let (before, mut minor_faults, mut slots) = (errors.len(), 0, Slots::default());
    let options = Opt::all(&syntax.attrs, &FIELD, errors);
    for option in &options {
        let before = errors.len();
        slots.set(option, id, input, errors);
        if errors.len() > before && FIELD.means_only(option, &["big", "little", "endian", "check"])
        {
            minor_faults += errors.len() - before;
        }
    }
    let name = member_name(&member);
    let mut field = Field {
        id,
        alias: if let Member::Named(_) = member { name.clone() } else { format!("_{name}") },
        name,
        member,
        span: syntax.ident.as_ref().map_or_else(|| syntax.ty.span(), Ident::span),
        syntax,
        written: &syntax.ty,
        ty: Alias {
            declaration: TokenStream::new(),
            ty: keep_grouping(syntax.ty.to_token_stream()),
        },
        known: Known::Simple,
        order: if minor_faults > 0 { Some(Order::Unknown) } else { slots.order.into_value() },
        form: slots.form.into_value().unwrap_or(Form::Plain),
        frame: slots.frame.into_value(),
        source: slots.source.into_value().unwrap_or(Source::Held),
        tag: slots.tag.into_value(),
        args: slots.args.into_value(),
        when: slots.when.into_value(),
        at: slots.at.name().cloned().zip(slots.at.into_value()),
        pad: slots.pad.into_value(),
        align: slots.align.into_value(),
        magic: slots.magic.into_value(),
        fill: slots.fill.into_value(),
        checks: slots.checks,
        is_faulty: false,
    };
    // A misspelt option may be the one that another seems to lack.
    if errors.len() == before + minor_faults && !options.is_empty() {
        let given = Given(&options);
        given.refuse_conflicts(errors);
        modify_prefix(&mut field, &given, slots.plus.into_value(), errors);
        settle_form(&mut field, &given, errors);
        match (&mut field.source, slots.from.name()) {
            (Source::Checksum { from, .. }, _) => *from = slots.from.get().cloned(),
            (_, Some(from)) => {
                errors.on(from, "`from` says where a checksum starts: add `checksum = Type`")
            }
            _ => {}
        }
    }
    if !is_simple(&field, &syntax.ty) || is_generic(&syntax.ty, input) {
        field.known = if is_generic(&syntax.ty, input) { Known::Generic } else { Known::Nothing };
        field.ty = Alias::new(&format!("__Field{id}"), &syntax.ty, input);
    }
    field.is_faulty = errors.len() > before + minor_faults;
    field
}

/// A field's options, as they were written.
struct Given<'a>(&'a [Opt]);

impl Given<'_> {
    fn any_of(&self, names: &[&str]) -> Option<&Ident> {
        self.0
            .iter()
            .map(|option| &option.name)
            .find(|given| names.iter().any(|name| given == name))
    }

    fn refuse_conflicts(&self, errors: &mut Errors) {
        let mut conflicts = CONFLICTS.iter().filter_map(|(name, rivals, remedy)| {
            Some((self.any_of(&[name])?, self.any_of(rivals)?, remedy))
        });
        if let Some((name, rival, remedy)) = conflicts.next() {
            errors.on(name, format!("`{name}` conflicts with `{rival}`: {remedy}"));
        }
    }
}

/// Gives `varint` and `plus` to the prefix that they are meant for.
fn modify_prefix(
    field: &mut Field<'_>,
    given: &Given<'_>,
    plus: Option<TokenStream>,
    errors: &mut Errors,
) {
    let Some(modifier) = given.any_of(&["varint", "plus"]) else { return };
    let varint = given.any_of(&["varint"]);
    match (&mut field.frame, &mut field.form) {
        (Some(Frame::Prefix(_)), Form::List(Length::Prefix(_))) => errors.on(
            modifier,
            format!("`{modifier}` could mean `prefix` or `byte_prefix`: move the list and its `prefix` to a record of their own"),
        ),
        (Some(Frame::Prefix(prefix)), _) | (_, Form::List(Length::Prefix(prefix))) => {
            (prefix.integer.varint, prefix.plus) = (varint.is_some(), plus);
        }
        _ if plus.is_some() => errors.on(
            given.any_of(&["plus"]),
            "`plus` applies to a `prefix` or a `byte_prefix`: for `count` or `bytes`, subtract in the expression",
        ),
        (_, form) => match given.any_of(&["count", "rest", "until", "last", "with", "tag", "args"]) {
            None if matches!(form, Form::Plain) => *form = Form::Varint,
            None => {}
            Some(rival) => errors.on(
                modifier,
                format!("`varint` applies to an integer or to a `prefix`, and conflicts with `{rival}`"),
            ),
        },
    }
}

/// Settles what `bytes` and `fill` mean for a field that has no length of its own.
fn settle_form(field: &mut Field<'_>, given: &Given<'_>, errors: &mut Errors) {
    let (has_padding, ty) = (field.pad.is_some() || field.align.is_some(), field.written);
    let has_bytes = matches!(field.frame, Some(Frame::Bytes(_)));
    let has_no_length = matches!(field.form, Form::Plain | Form::List(Length::Rest(_)));
    if let Some(fill) = given.any_of(&["fill"]) {
        if has_bytes && has_no_length && !field.passes() {
            // With padding for `fill` to mean, only the type can tell whether it is trimmed too.
            field.form = if has_padding { Form::Plain } else { Form::List(Length::Padded) };
        } else if !(has_padding
            || (has_bytes && matches!(field.form, Form::List(Length::Until(_)))))
        {
            errors.on(fill, "`fill` has nothing to fill: it goes with `pad`, `align`, or `bytes` on a string or an `until` list");
        }
    }
    // A type that takes arguments cannot be asked whether it is a list, since those are unknown here.
    if let (Some(frame), Form::Plain, true) =
        (given.any_of(&["bytes", "byte_prefix"]), &field.form, field.passes())
    {
        if spelling::is_list(ty) {
            field.form = Form::List(Length::Rest(frame.clone()));
        }
    }
}

fn is_simple(field: &Field<'_>, ty: &Type) -> bool {
    let suits = match field.form {
        Form::Plain => {
            spelling::is_simple_value(ty) || (field.frame.is_some() && spelling::is_simple_list(ty))
        }
        Form::Varint => spelling::is_integer(ty),
        Form::List(_) => spelling::is_simple_list(ty),
        Form::With(_) | Form::Skip => false,
    };
    suits && field.when.is_none() && !field.passes()
}

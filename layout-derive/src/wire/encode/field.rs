//! Writes the fields of one struct or variant, with what their `calc`s need worked out in time.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::calc::{Method, Task};
use super::form::{self, Purpose};
use crate::wire::Direction::Encode;
use crate::wire::expression::{Scope, bytes_of, local};
use crate::wire::members::Viewer;
use crate::wire::model::{Field, Form, Frame, Known, Length, Order, Source};
use crate::wire::steps::{Numbered, Step, size};
use crate::wire::sums::Sums;

pub struct Fields<'a> {
    scope: Scope<'a>,
    steps: &'a Numbered<'a>,
    sums: &'a Sums<'a>,
    /// What the `calc`s name.
    wanted: Vec<Task<'a>>,
    /// What has its local by now.
    done: Vec<Task<'a>>,
}

/// The local that holds the runtime's `Measured`, in an `Option` for a field with `when`.
fn measured(field: &Field<'_>) -> Ident {
    format_ident!("__measured{}", field.id)
}

/// The local that owns the result of a `calc`.
pub fn calculated(field: &Field<'_>) -> Ident {
    format_ident!("__calculated{}", field.id)
}

impl<'a> Fields<'a> {
    pub fn new(scope: Scope<'a>, steps: &'a Numbered<'a>, sums: &'a Sums<'a>) -> Self {
        let wanted =
            scope.body.fields.iter().filter_map(Task::calc).flat_map(|task| task.needs(scope.body));
        Self { scope, steps, sums, wanted: wanted.collect(), done: Vec::new() }
    }

    /// What has been worked out so far.
    pub fn done(&self) -> &[Task<'a>] {
        &self.done
    }

    pub fn statements(&mut self, step: &Literal, field: &'a Field<'a>) -> TokenStream {
        let (scope, local, mut code) = (self.scope, local(field), self.sums.starts(Some(field)));
        let (length, checks) = (Task::Bytes(field), scope.checks(field));
        let is_bare = matches!(field.source, Source::Held)
            && !matches!(field.order, Some(Order::Computed(_)));
        if field.is_plain() && is_bare && checks.is_empty() && !self.wanted.contains(&length) {
            let (value, order) = (field.probed(quote!(#local), Encode), scope.order(Some(field)));
            return quote!(#code __record.field(__writer, #step, #value, #order)?;);
        }
        code.extend(Task::calc(field).map(|task| self.work_out(task, field)));
        let is_known = self.done.contains(&length);
        let is_measured = is_known && length.measured(scope.body).is_some();
        let magic =
            (field.magic.is_some() && field.is_conditional()).then(|| scope.magic(Some(field)));
        let mut write = TokenStream::from_iter(
            magic.iter().map(|magic| quote!(__wire::write_magic(__writer, #magic)?;)),
        );
        write.extend(self.sums.finish(field).map(|sum| {
            let ty = field.value_type();
            quote_spanned!(field.type_span()=> let __value: &#ty = &#sum;)
        }));
        let framed = framed(scope, field, is_measured);
        write.extend(match field.may_end_open() {
            true if field.open_rest().is_some() => {
                quote!(#framed?; __record.leave(__writer, __wire::Ending::Open);)
            }
            true => quote!(let __ending = #framed?; __record.leave(__writer, __ending);),
            false => quote!(#framed?;),
        });
        if self.wanted.contains(&length) && !is_known {
            let (bytes, magic) =
                (bytes_of(field), magic.map_or_else(|| quote!(0), |magic| quote!(#magic.len())));
            code.extend(quote!(let mut #bytes = 0;));
            write.extend(quote!(#bytes = __record.written(__writer, #magic)?;));
            self.done.push(length);
        }
        let measured = is_measured.then(|| measured(field)).into_iter().collect::<Vec<_>>();
        let write = match (
            field.when.as_ref().map(|when| scope.call("condition", when)),
            &field.source,
        ) {
            (Some(when), Source::Checksum { .. }) => quote!(if #when { #write }),
            (Some(when), _) => {
                let optional = field.optional();
                let present = quote!(__wire::when(#optional::as_option(#local), #when));
                quote!(if let (__layout::Some(__value), #(__layout::Some(#measured))*) = (#present?, #(#measured)*) { #write })
            }
            (None, _) => quote!({ let __value = #local; #write }),
        };
        let views = scope.views(field.expressions(), Viewer::Reader);
        quote!(#code __record.enter(__writer, #step); #views #checks #write)
    }

    /// Statements that give `task` its local, and first all that it needs. An error in one is placed in
    /// its own field. The writer stands at the field `here`.
    pub fn work_out(&mut self, task: Task<'a>, here: &Field<'_>) -> TokenStream {
        if self.done.contains(&task) {
            return TokenStream::new();
        }
        self.done.push(task);
        let mut code: TokenStream =
            task.needs(self.scope.body).into_iter().map(|task| self.work_out(task, here)).collect();
        let (Task::Calc(field, _) | Task::Bytes(field)) = task;
        code.extend(task.measured(self.scope.body).map(|field| self.look_ahead(here, field)));
        let step = self
            .steps
            .iter()
            .find(|(_, step)| matches!(step, Step::Field(of) if of.id == field.id));
        code.extend(step.map(|(step, _)| quote!(__record.enter(__writer, #step);)));
        code.extend(match task {
            Task::Calc(field, calc) => calculate(self.scope, field, calc),
            Task::Bytes(field) => {
                let views = self.scope.views(task.expressions(self.scope.body), Viewer::Reader);
                [views, find_length(self.scope, field)].into_iter().collect()
            }
        });
        code
    }

    /// Statements that find `__ahead`: how far it is from `here` to the value of `target`, for a type
    /// that asks for its position. A length that would cost another pass over records is left out.
    fn look_ahead(&mut self, here: &Field<'_>, target: &Field<'_>) -> TokenStream {
        let (scope, steps, mut code) = (self.scope, self.steps, TokenStream::new());
        if target.known == Known::Simple {
            return quote!(let __ahead = 0;);
        }
        let is = |step: &Step<'_>, field: &Field<'_>| matches!(step, Step::Field(of) if of.id == field.id);
        let steps = steps.iter().map(|(_, step)| step).skip_while(|step| !is(step, here));
        let mut gaps = Vec::new();
        for step in steps.take_while(|step| !is(step, target)) {
            gaps.push(match *step {
                Step::Magic(field) => magic_len(scope, field),
                Step::Pad(_, ref len) => len.clone(),
                Step::Align(_, ref align) => quote!(__record.gap(__writer, __ahead, #align)),
                Step::Field(field) if self.is_cheap(field) => {
                    code.extend(self.work_out(Task::Bytes(field), here));
                    let (bytes, local, optional) =
                        (bytes_of(field), local(field), field.optional());
                    match field.magic.is_some() && field.when.is_some() {
                        true => {
                            let magic = magic_len(scope, Some(field));
                            quote!(#bytes + #optional::as_option(#local).map_or(0, |_| #magic))
                        }
                        false => quote!(#bytes),
                    }
                }
                Step::Field(field) => {
                    let size = size(scope.record, field, Encode);
                    quote!(__layout::Option::unwrap_or(const { #size }, 0))
                }
                Step::Tag | Step::Variant(_) | Step::AlignEnd(_) => continue,
            });
        }
        if target.magic.is_some() && target.is_conditional() {
            gaps.push(magic_len(scope, Some(target)));
        }
        if let Some(Frame::Prefix(prefix)) = &target.frame {
            let size = prefix.integer.fact(quote!(SIZE));
            gaps.push(quote!(__layout::Option::unwrap_or(#size, 1)));
        }
        quote!(#code let __ahead = 0; #(let __ahead = __layout::usize::wrapping_add(__ahead, #gaps);)*)
    }

    /// Whether the length of a field varies, and can be had for little before those that follow it.
    fn is_cheap(&self, field: &'a Field<'a>) -> bool {
        let length = Task::Bytes(field);
        let is_text_or_numbers = field.known == Known::Simple && !field.is_plain();
        (is_text_or_numbers || self.wanted.contains(&length))
            && !matches!(field.source, Source::Checksum { .. })
            && !length.awaits_length(self.scope.body)
    }
}

fn magic_len(scope: Scope<'_>, field: Option<&Field<'_>>) -> TokenStream {
    let magic = scope.magic(field);
    quote!(#magic.len())
}

fn calculate(scope: Scope<'_>, field: &Field<'_>, calc: &TokenStream) -> TokenStream {
    let mut result = scope.calc(calc);
    // It would otherwise be an `i32`.
    if syn::parse2::<syn::LitInt>(calc.clone()).is_ok_and(|literal| literal.suffix().is_empty()) {
        result = quote!(#calc as __layout::i128);
    }
    let (local, ty, probe) = (local(field), &field.ty, field.probe());
    let mut value = quote!(#probe::calculated(#result)?);
    if let Some(when) = &field.when {
        let (when, optional) = (scope.call("condition", when), field.optional());
        value = quote!(#optional::from_option(if #when { __layout::Some(#value) } else { __layout::None }));
    }
    let (views, result) = (
        [scope.views(&field.when, Viewer::Reader), scope.views([calc], Viewer::Calc)],
        calculated(field),
    );
    quote!(#(#views)* let #result: #ty = #value; let #local = &#result;)
}

/// Statements that find `bytes_of!` a field that is yet to be written.
fn find_length(scope: Scope<'_>, field: &Field<'_>) -> TokenStream {
    let (local, bytes, measured, optional) =
        (local(field), bytes_of(field), measured(field), field.optional());
    let (measure, len) = match Method::of(field, scope.body) {
        Method::Zero => return quote!(let #bytes: __layout::usize = 0;),
        Method::Stated(stated) => {
            let stated = scope.call("count", stated);
            return match field.when {
                Some(_) => {
                    quote!(let #bytes = if #optional::as_option(#local).is_some() { #stated? } else { 0 };)
                }
                None => quote!(let #bytes = #stated?;),
            };
        }
        Method::Measure => {
            let content = form::write(scope, field, Purpose::Measure);
            let len = match &field.frame {
                Some(Frame::Prefix(prefix)) => {
                    let (ty, plus) = (prefix.integer.stored_type(), scope.plus(prefix));
                    quote!(#measured.with_prefix::<#ty>(#plus)?)
                }
                _ => quote!(#measured.len),
            };
            (quote!(__wire::measure(__writer, __ahead, &|__writer| #content)?), len)
        }
    };
    if field.when.is_none() {
        return quote!(let #measured = { let __value = #local; #measure }; let #bytes = #len;);
    }
    quote! {
        let #measured = match #optional::as_option(#local) {
            __layout::Some(__value) => __layout::Some(#measure),
            __layout::None => __layout::None,
        };
        let #bytes = match &#measured { __layout::Some(#measured) => #len, __layout::None => 0 };
    }
}

/// An expression of `Result<Ending, Error>` that writes `__value` within its frame.
fn framed(scope: Scope<'_>, field: &Field<'_>, is_measured: bool) -> TokenStream {
    let content = form::write(
        scope,
        field,
        if is_measured { Purpose::WriteMeasured } else { Purpose::Write },
    );
    let measured = measured(field);
    let unframed = if is_measured {
        quote!(#measured.write(__writer, |__writer| #content, &|__writer| #content))
    } else {
        content.clone()
    };
    match &field.frame {
        None => quote!((#unframed)),
        Some(Frame::Bytes(bytes)) => {
            let (len, fill) = (scope.call("count", bytes), scope.fill(field.fill.as_ref()));
            let is_filled = matches!(field.form, Form::List(Length::Until(_) | Length::Padded));
            let fill = match field.fill_if_text() {
                Some(_) => {
                    let is_text = field.is_text(Encode);
                    quote!(#is_text.then_some(#fill))
                }
                None if is_filled => quote!(__layout::Some(#fill)),
                None => quote!(__layout::None),
            };
            quote!(({ let __len = #len?; __wire::write_part(__writer, __len, #fill, |__writer| #unframed) }))
        }
        Some(Frame::Prefix(prefix)) => {
            let (ty, plus, order) =
                (prefix.integer.stored_type(), scope.plus(prefix), scope.order(Some(field)));
            if is_measured {
                quote!(#measured.write_prefixed::<#ty, _>(__writer, #plus, #order, |__writer| #content, &|__writer| #content))
            } else {
                quote!(__wire::write_byte_prefixed::<#ty, _>(__writer, #plus, #order, |__writer| #content, |__writer| #content))
            }
        }
    }
}

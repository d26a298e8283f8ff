//! Writes the value of a field, within whatever frames it.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::common::tokens::{at, ends};
use crate::wire::Direction::Encode;
use crate::wire::expression::Scope;
use crate::wire::model::{Field, Form, Frame, Length};

/// Why the value is encoded.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// For `bytes_of!`, when a `count` may not have been worked out yet.
    Measure,
    /// To be written as long as it was measured.
    WriteMeasured,
    /// To be written, in the `__len` bytes of its frame if that is `bytes`.
    Write,
}

/// An expression of the runtime's `ReadBack`. A derive cannot see the others, so the record's type is asked.
pub fn read_back() -> TokenStream {
    quote!(__wire::Probe::<&Self>::READ_BACK)
}

/// An expression of `Result<Ending, Error>` that writes `__value` to `__writer`.
pub fn write(scope: Scope<'_>, field: &Field<'_>, purpose: Purpose) -> TokenStream {
    let (span, order, value) =
        (field.type_span(), scope.order(Some(field)), field.probed(quote!(__value), Encode));
    let read_back = read_back();
    match &field.form {
        Form::Plain if field.passes() => {
            let how = scope.how(field);
            quote_spanned!(span=> __wire::Writes::write(#how, __writer, #value, #order))
        }
        Form::Plain if field.fill_if_text().is_some() => {
            let fill = scope.fill(field.fill_if_text());
            quote_spanned!(span=> __wire::EncodeBounded::encode_filled(#value, __writer, #order, #read_back, #fill))
        }
        Form::Plain if field.frame.is_some() => {
            quote_spanned!(span=> __wire::EncodeBounded::encode_bounded(#value, __writer, #order, #read_back))
        }
        Form::Plain => {
            quote_spanned!(span=> __wire::write_value(__writer, #value, #order, #read_back))
        }
        Form::Varint => quote_spanned!(span=> __wire::write_varint(__writer, #value)),
        Form::Skip => quote!(__wire::closed(())),
        Form::With(module) if field.passes() => {
            let args = scope.args(field);
            quote_spanned!(at(ends(module).0)=> __wire::closed(#module::encode(#value, __writer, #order, #args)?))
        }
        Form::With(module) => {
            quote_spanned!(at(ends(module).0)=> __wire::closed(__wire::encoder(#module::encode)(#value, __writer, #order)?))
        }
        Form::List(length) => list(scope, field, length, purpose, &value, &order),
    }
}

fn list(
    scope: Scope<'_>,
    field: &Field<'_>,
    length: &Length,
    purpose: Purpose,
    list: &TokenStream,
    order: &TokenStream,
) -> TokenStream {
    let (span, how) = (field.type_span(), scope.how(field));
    let len = quote_spanned!(span=> __wire::List::item_count(#list));
    let (count, empty) = match length {
        Length::Count(count) => {
            let count = (purpose != Purpose::Measure).then(|| scope.call("count", count));
            (count.map(|count| quote!(__wire::expect_count(#count?, #len)?;)), quote!(Counted))
        }
        Length::Prefix(prefix) => {
            let (ty, plus) = (prefix.integer.stored_type(), scope.plus(prefix));
            (
                Some(quote!(__wire::write_prefix::<#ty>(__writer, #len, #plus, #order)?;)),
                quote!(Counted),
            )
        }
        Length::Rest(_) => (None, quote!(Refused)),
        Length::Until(terminator) => {
            let has_room =
                purpose == Purpose::Write && matches!(field.frame, Some(Frame::Bytes(_)));
            let room =
                if has_room { quote!(__layout::Some(__len)) } else { quote!(__layout::None) };
            let terminator = scope.argument(terminator);
            return quote_spanned!(span=> __wire::write_until(__writer, #list, #terminator, #room, #order, #how));
        }
        Length::Last(is_last) => {
            let is_last = scope.predicate(field, is_last);
            return quote_spanned!(span=> __wire::write_through_last(__writer, #list, #order, #how, #is_last));
        }
        Length::Padded => {
            let fill = scope.fill(field.fill.as_ref());
            return quote_spanned!(span=> __wire::write_padded(__writer, #list, #fill));
        }
    };
    let write = if field.passes() {
        quote_spanned!(span=> __wire::write_items(__writer, #list, #order, __wire::EmptyItems::#empty, #how))
    } else {
        let read_back = read_back();
        quote_spanned!(span=> __wire::write_list(__writer, #list, #order, __wire::EmptyItems::#empty, #read_back))
    };
    quote!({ #count #write })
}

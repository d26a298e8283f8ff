//! Users' expressions, made to mean the same when reading and when writing.
//!
//! A field's name becomes a place behind a shared reference, so `len > 0` and `name.len()` both
//! work as they would on a local. Arithmetic becomes checked, because its operands are input.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::ext::IdentExt;

use super::model::{Body, Field};
use crate::common::tokens::{at, call_at, ends};

/// The local that holds field `index`: its value when reading, a reference when writing.
pub fn local(index: usize) -> Ident {
    Ident::new(&format!("__field{index}"), Span::call_site())
}

/// `tokens`, as an expression over the locals of `body`. It may use `?` on a wire error.
fn expand(tokens: &TokenStream, body: &Body<'_>, direction: super::Direction) -> TokenStream {
    let tokens = super::arithmetic::checked(tokens.clone());
    each_name(tokens, &[], &mut |name| {
        let index = body.fields.iter().position(|field| name.unraw() == field.alias())?;
        // The user's own span, so that both derives report a mistake in the expression alike.
        let (span, mut local) = (name.span(), local(index));
        local.set_span(at(span));
        let borrow = (direction == super::Direction::Decode).then(|| quote_spanned!(span=> &));
        Some(quote_spanned!(span=> __wire::field(#borrow #local)[0]))
    })
}

/// As [`expand`], for the argument of a function of the runtime, which fixes its type.
///
/// It goes through a tuple, so that a wrong type blames the whole of it, as the user wrote it. Blame
/// within it could fall on generated code, and so differ between the two derives.
pub fn argument(tokens: &TokenStream, body: &Body<'_>, direction: super::Direction) -> TokenStream {
    let (value, (first, last)) = (expand(tokens, body, direction), ends(tokens));
    let member = syn::Index { index: 0, span: last };
    quote_spanned!(first=> (#value,).#member)
}

/// Passes the expression to a `function` of the runtime.
pub fn call(
    function: &str,
    tokens: &TokenStream,
    body: &Body<'_>,
    direction: super::Direction,
) -> TokenStream {
    call_at(tokens, "__wire", function, argument(tokens, body, direction))
}

/// Whether any expression of `body` names `field`.
pub fn is_used(field: &Field<'_>, body: &Body<'_>) -> bool {
    let expressions = body.fields.iter().flat_map(|field| field.expressions().chain(&field.checks));
    expressions.flat_map(names_used).any(|name| name.unraw() == field.alias())
}

/// The identifiers in `tokens` that stand where a variable can.
pub fn names_used(tokens: &TokenStream) -> Vec<Ident> {
    let mut names = Vec::new();
    each_name(tokens.clone(), &[], &mut |name| {
        names.push(name.clone());
        None
    });
    names
}

/// Offers `replace` each identifier that stands where a variable can, unless a closure binds it.
fn each_name(
    tokens: TokenStream,
    bound: &[Ident],
    replace: &mut dyn FnMut(&Ident) -> Option<TokenStream>,
) -> TokenStream {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let punct = |index: Option<usize>| match index.and_then(|index| tokens.get(index)) {
        Some(TokenTree::Punct(punct)) => Some((punct.as_char(), punct.spacing())),
        _ => None,
    };
    let mut bound = bound.to_vec();
    let mut output = TokenStream::new();
    for (index, token) in tokens.iter().enumerate() {
        let (second_before, before, after) =
            (punct(index.checked_sub(2)), punct(index.checked_sub(1)), punct(Some(index + 1)));
        output.extend(match token {
            TokenTree::Punct(bar) if bar.as_char() == '|' && (index == 0 || matches!(before, Some((',', _)))) => {
                let params = tokens[index + 1..].iter().take_while(|token| !matches!(token, TokenTree::Punct(p) if p.as_char() == '|'));
                bound.extend(names_used(&params.cloned().collect()));
                token.to_token_stream()
            }
            TokenTree::Group(group) => {
                let mut inner = Group::new(group.delimiter(), each_name(group.stream(), &bound, replace));
                inner.set_span(group.span());
                inner.into_token_stream()
            }
            TokenTree::Ident(name) => {
                let is_member = matches!(before, Some(('.', _))) && second_before != Some(('.', Spacing::Joint));
                let in_path = matches!(after, Some((':', _))) || second_before == Some((':', Spacing::Joint));
                let is_call = after == Some(('!', Spacing::Alone))
                    || matches!(tokens.get(index + 1), Some(TokenTree::Group(g)) if g.delimiter() == Delimiter::Parenthesis);
                let is_variable = !(is_member || in_path || is_call || bound.contains(name));
                is_variable.then(|| replace(name)).flatten().unwrap_or_else(|| token.to_token_stream())
            }
            _ => token.to_token_stream(),
        });
    }
    output
}

//! Reads `at = 8`, `at = 4..=7` and `at = [8..=11, 7]`.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use crate::common::tokens::replace_self;
use crate::common::{Errors, Opt, split_commas};
use crate::packed::model::At;

pub fn at(option: &Opt, owner: &Ident, errors: &mut Errors) -> Option<At> {
    const EXAMPLE: &str = "at = 8";

    let written = replace_self(option.value(EXAMPLE, errors)?, owner);
    let tokens = unwrap(written.clone());
    let pieces = match &tokens[..] {
        [TokenTree::Group(list)] if list.delimiter() == Delimiter::Bracket => {
            split_commas(list.stream())
        }
        _ if dots(&tokens).is_some() || has_colon(&tokens) => vec![tokens],
        _ => return option.integer(EXAMPLE, errors).map(|_| At { written, ranges: Vec::new() }),
    };
    if pieces.is_empty() {
        errors.on(&written, "list the pieces, as in `at = [8..=11, 7]`");
        return None;
    }
    let ranges: Vec<_> = pieces.iter().map(|piece| range(piece, errors)).collect();
    Some(At { written, ranges: ranges.into_iter().collect::<Option<_>>()? })
}

/// Looks through the invisible group around a fragment of a `macro_rules`.
fn unwrap(tokens: TokenStream) -> Vec<TokenTree> {
    match &Vec::from_iter(tokens)[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => unwrap(group.stream()),
        tokens => tokens.to_vec(),
    }
}

fn is(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// Where the `..` of a range stands.
pub fn dots(tokens: &[TokenTree]) -> Option<usize> {
    tokens.windows(2).position(|pair| pair.iter().all(|token| is(token, '.')))
}

/// Whether it is a range as manuals print it, `7:4`. Two colons are a path.
fn has_colon(tokens: &[TokenTree]) -> bool {
    tokens.windows(3).any(|three| three.iter().map(|token| is(token, ':')).eq([false, true, false]))
}

/// The two ends of a range, or one bit twice.
fn range(tokens: &[TokenTree], errors: &mut Errors) -> Option<[TokenStream; 2]> {
    let join = |tokens: &[TokenTree]| TokenStream::from_iter(tokens.iter().cloned());
    if has_colon(tokens) {
        errors.on(join(tokens), "write a range with `..=`, as in `7..=4`");
        return None;
    }
    let Some(dots) = dots(tokens) else { return Some([join(tokens), join(tokens)]) };
    match (&tokens[..dots], &tokens[dots + 2..]) {
        (first @ [_, ..], [equals, last @ ..]) if is(equals, '=') && !last.is_empty() => {
            Some([join(first), join(last)])
        }
        _ => {
            errors.on(join(tokens), "a range names its first bit and its last, as in `4..=7`");
            None
        }
    }
}

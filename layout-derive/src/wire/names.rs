//! Which words of an expression are variables from outside it, and so may be fields.
//!
//! This works on tokens, since parsing whole expressions would need syn's `full` feature, which is slow
//! to build.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

type Replace<'a> = &'a mut dyn FnMut(&Ident) -> Option<TokenStream>;

/// The variables that `tokens` use and do not bind.
pub fn names_used(tokens: &TokenStream) -> Vec<Ident> {
    let mut names = Vec::new();
    each_name(tokens.clone(), &[], &mut |name| {
        names.push(name.clone());
        None
    });
    names
}

/// Offers `replace` each variable that is neither `bound` already nor by a pattern in `tokens`.
pub fn each_name(tokens: TokenStream, bound: &[Ident], replace: Replace<'_>) -> TokenStream {
    Tokens(&Vec::from_iter(tokens)).each_name(false, bound, replace)
}

/// The words that a pattern may bind. Its constants and types are among them, which does no harm.
pub fn names_bound(pattern: &[TokenTree]) -> Vec<Ident> {
    fn within(tokens: Tokens<'_>, is_struct: bool) -> Vec<Ident> {
        let names = tokens.0.iter().enumerate().flat_map(|(index, token)| match token {
            TokenTree::Group(group) => {
                within(Tokens(&Vec::from_iter(group.stream())), tokens.is_block(index))
            }
            TokenTree::Ident(_) if is_struct && tokens.is(index + 1, ":") => Vec::new(),
            TokenTree::Ident(name) => vec![name.clone()],
            _ => Vec::new(),
        });
        names.collect()
    }

    within(Tokens(pattern), false)
}

/// A pattern, and the tokens that see its names.
struct Binding {
    pattern: Range<usize>,
    scope: Range<usize>,
}

/// The tokens of one group.
#[derive(Clone, Copy)]
struct Tokens<'a>(&'a [TokenTree]);

impl Tokens<'_> {
    /// Whether `text`, a word or an operator, starts at `index`.
    fn is(self, index: usize, text: &str) -> bool {
        match self.0.get(index) {
            Some(TokenTree::Ident(word)) => word == text,
            Some(TokenTree::Punct(mark)) => text.strip_prefix(mark.as_char()).is_some_and(|rest| {
                rest.is_empty() || (mark.spacing() == Spacing::Joint && self.is(index + 1, rest))
            }),
            _ => false,
        }
    }

    /// Whether `text` ends just before `index`.
    fn follows(self, index: usize, text: &str) -> bool {
        let len = if text.starts_with(char::is_alphabetic) { 1 } else { text.len() };
        index.checked_sub(len).is_some_and(|start| self.is(start, text))
    }

    fn is_group(self, index: usize, delimiter: Delimiter) -> bool {
        matches!(self.0.get(index), Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
    }

    fn is_block(self, index: usize) -> bool {
        self.is_group(index, Delimiter::Brace)
    }

    /// The first index from `start` on that is `wanted`, or else the end.
    fn find(self, start: usize, wanted: impl Fn(usize) -> bool) -> usize {
        (start..self.0.len()).find(|&index| wanted(index)).unwrap_or(self.0.len())
    }

    fn next(self, start: usize, text: &str) -> usize {
        self.find(start, |index| self.is(index, text))
    }

    fn each_name(self, is_matches: bool, bound: &[Ident], replace: Replace<'_>) -> TokenStream {
        let mut bindings = self.arms();
        bindings.extend((0..self.0.len()).filter_map(|index| self.binding(index)));
        bindings.extend(is_matches.then(|| self.guarded(self.next(0, ","), self.0.len())));
        let rewrite = |(index, token): (usize, &TokenTree)| {
            let visible = bindings.iter().filter(|binding| binding.scope.contains(&index));
            let own = visible.flat_map(|binding| names_bound(&self.0[binding.pattern.clone()]));
            let bound = Vec::from_iter(bound.iter().cloned().chain(own));
            let replacement = match token {
                _ if bindings.iter().any(|binding| binding.pattern.contains(&index)) => None,
                TokenTree::Group(group) => {
                    let is_matches = self.follows(index, "!") && self.follows(index - 1, "matches");
                    let inner = Vec::from_iter(group.stream());
                    let inner = Tokens(&inner).each_name(is_matches, &bound, replace);
                    let mut inner = Group::new(group.delimiter(), inner);
                    inner.set_span(group.span());
                    Some(inner.into_token_stream())
                }
                TokenTree::Ident(name) if self.is_variable(index) && !bound.contains(name) => {
                    replace(name)
                }
                _ => None,
            };
            replacement.unwrap_or_else(|| token.to_token_stream())
        };
        self.0.iter().enumerate().map(rewrite).collect()
    }

    fn is_variable(self, index: usize) -> bool {
        let is_member = self.follows(index, ".") && !self.follows(index, "..");
        let is_in_path = self.is(index + 1, ":") || self.follows(index, "::");
        let is_call = (self.is(index + 1, "!") && !self.is(index + 1, "!="))
            || self.is_group(index + 1, Delimiter::Parenthesis);
        !(is_member || is_in_path || is_call)
    }

    /// The `let`, the `for` or the closure that starts at `index`.
    fn binding(self, index: usize) -> Option<Binding> {
        let follows_any = |texts: &[&str]| texts.iter().any(|text| self.follows(index, text));
        let block = |start| self.find(start, |index| self.is_block(index));
        let (end, scope);
        if self.is(index, "let") {
            end =
                self.find(index, |i| self.is(i, ";") || (self.is(i, "=") && !self.follows(i, ".")));
            scope = match follows_any(&["if", "while", "&&"]) {
                true => self.next(end, "&&").min(block(end))..block(end) + 1,
                false => self.next(end, ";")..self.0.len(),
            };
        } else if self.is(index, "for") && !self.is(index + 1, "<") {
            end = self.next(index, "in");
            scope = block(end)..block(end) + 1;
        } else if self.is(index, "|") && (index == 0 || follows_any(&[",", "=", "move"])) {
            end = self.next(index + 1, "|");
            scope = end..self.next(end, ";");
        } else {
            return None;
        }
        Some(Binding { pattern: index..end, scope })
    }

    /// The arms, if these tokens are the body of a `match`.
    fn arms(self) -> Vec<Binding> {
        let (mut arms, mut start, mut arrow) = (Vec::new(), 0, self.next(0, "=>"));
        while arrow < self.0.len() {
            let next = self.next(arrow + 2, "=>");
            // A pattern has no comma of its own. An arm that ends in a block needs none.
            let end = match (arrow..next).rfind(|&index| self.is(index, ",")) {
                _ if next == self.0.len() => next,
                Some(comma) => comma + 1,
                None => self.find(arrow, |i| self.is_block(i) && !self.is(i + 1, "else")) + 1,
            };
            let Binding { pattern, scope } = self.guarded(start, arrow);
            arms.push(Binding { pattern, scope: scope.start..end });
            (start, arrow) = (end.min(next), next);
        }
        arms
    }

    /// A pattern from `start` to `end`, perhaps with a guard.
    fn guarded(self, start: usize, end: usize) -> Binding {
        let guard = self.next(start, "if").min(end);
        Binding { pattern: start..guard, scope: guard..end }
    }
}

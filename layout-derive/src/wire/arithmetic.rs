//! Turns the arithmetic of an expression into calls that fail on overflow.
//!
//! `syn` parses more or less of Rust according to features that any crate in a build can turn on.
//! So it is shown only stretches of operators and operands, with their brackets emptied, and the
//! result is the same in every build.

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{BinOp, Expr, UnOp};

use crate::common::tokens::{at, call_at, mentions, rewrite};

/// The words that an expression can follow, or end at.
const KEYWORDS: [&str; 9] =
    ["if", "else", "match", "move", "while", "for", "in", "return", "break"];

pub fn checked(tokens: TokenStream) -> TokenStream {
    if tokens
        .clone()
        .into_iter()
        .all(|token| matches!(token, TokenTree::Ident(_) | TokenTree::Literal(_)))
    {
        return tokens;
    }
    let binds = mentions(tokens.clone(), &|word| word == "let" || word == "match" || word == "for");
    within(tokens, Delimiter::Parenthesis, if binds { Names::MayBeLocal } else { Names::AreTyped })
}

/// A local can hold a literal whose type is still open. Fields and constants cannot.
#[derive(Clone, Copy, PartialEq)]
enum Names {
    AreTyped,
    MayBeLocal,
}

fn within(tokens: TokenStream, delimiter: Delimiter, names: Names) -> TokenStream {
    let (mut output, mut stretch) = (TokenStream::new(), Vec::new());
    let tokens = bracket_blocks(tokens.into_iter().collect(), delimiter);
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        let is_joined = matches!(punct(stretch.last()), Some((_, Spacing::Joint)));
        // How many tokens separate this stretch from the next, if they start here.
        let separator = match (&token, punct(Some(&token)), punct(tokens.peek())) {
            // `?` cannot leave a closure, and has no place in the length of an array.
            (_, Some(('|', _)), _) if stretch.is_empty() => usize::MAX,
            (_, Some((';', _)), _) if delimiter == Delimiter::Bracket => usize::MAX,
            (_, Some(('.', Spacing::Joint)), Some(('.', _)))
            | (_, Some(('=', Spacing::Joint)), Some(('>', _))) => 2,
            (_, Some((',' | ';', _)), _) => 1,
            (_, Some(('=', Spacing::Alone)), _) if !is_joined => 1,
            // Nor can it leave a function, which is passed over up to the end of its body.
            (TokenTree::Ident(word), ..)
                if word == "fn" && matches!(tokens.peek(), Some(TokenTree::Ident(_))) =>
            {
                tokens.clone().position(|token| is_braces(&token)).map_or(1, |body| body + 2)
            }
            (TokenTree::Ident(word), ..) if KEYWORDS.iter().any(|keyword| word == keyword) => 1,
            _ if is_braces(&token) => 1,
            _ => 0,
        };
        if separator == 0 {
            stretch.push(token);
            continue;
        }
        output.extend(operators(std::mem::take(&mut stretch), names));
        output
            .extend([descend(token, names)].into_iter().chain(tokens.by_ref().take(separator - 1)));
    }
    output.extend(operators(stretch, names));
    output
}

fn punct(token: Option<&TokenTree>) -> Option<(char, Spacing)> {
    match token {
        Some(TokenTree::Punct(punct)) => Some((punct.as_char(), punct.spacing())),
        _ => None,
    }
}

fn is_braces(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

/// Puts parentheses round each block, `if` and `match` that is an operand, so that it joins its stretch.
fn bracket_blocks(mut tokens: Vec<TokenTree>, delimiter: Delimiter) -> Vec<TokenTree> {
    let mut start = 0;
    while start < tokens.len() {
        if let Some(end) = end_of_block(&tokens, start) {
            let before = |back| punct(start.checked_sub(back).and_then(|index| tokens.get(index)));
            let is_right = matches!(
                (before(3), before(2), before(1)),
                (.., Some(('+' | '-' | '*' | '/' | '%', _)))
                    | (_, Some(('<' | '>', Spacing::Joint)), Some(('<' | '>', _)))
                    | (_, Some(('+' | '-' | '*' | '/' | '%', Spacing::Joint)), Some(('=', _)))
                    | (Some(('<' | '>', Spacing::Joint)), Some(('<' | '>', _)), Some(('=', _)))
            );
            // At the start of a statement, a block is a statement of its own.
            let can_be_left = match before(1) {
                Some((mark, _)) => mark == '=' || (mark == ',' && delimiter != Delimiter::Brace),
                None => start == 0 && delimiter != Delimiter::Brace,
            };
            let is_left = can_be_left
                && matches!(
                    punct(tokens.get(end)),
                    Some(('+' | '-' | '*' | '/' | '%' | '<' | '>', _))
                );
            if is_left || is_right {
                let mut group = Group::new(
                    Delimiter::Parenthesis,
                    tokens[start..end].iter().cloned().collect(),
                );
                group.set_span(at(tokens[start].span()));
                tokens.splice(start..end, [group.into()]);
            }
        }
        start += 1;
    }
    tokens
}

/// Where the block, the `if` or the `match` that begins at `start` ends.
fn end_of_block(tokens: &[TokenTree], start: usize) -> Option<usize> {
    let is_word = |index: usize, word: &str| matches!(tokens.get(index), Some(TokenTree::Ident(ident)) if ident == word);
    if !(is_braces(tokens.get(start)?) || is_word(start, "if") || is_word(start, "match")) {
        return None;
    }
    let end = start + tokens[start..].iter().position(is_braces)? + 1;
    if is_word(end, "else") { end_of_block(tokens, end + 1) } else { Some(end) }
}

/// `place += value` and its like, if the stretch is that.
fn assignment(stretch: &[TokenTree], names: Names) -> Option<TokenStream> {
    let mark = |index: usize| punct(stretch.get(index));
    let equals = (2..stretch.len()).find(|&index| {
        matches!((mark(index - 1), mark(index)), (Some((_, Spacing::Joint)), Some(('=', _))))
    })?;
    let (start, method) = match (mark(equals - 2), mark(equals - 1)?.0) {
        (_, '+') => (equals - 1, "add_assign"),
        (_, '-') => (equals - 1, "sub_assign"),
        (_, '*') => (equals - 1, "mul_assign"),
        (_, '/') => (equals - 1, "div_assign"),
        (_, '%') => (equals - 1, "rem_assign"),
        (Some(('<', Spacing::Joint)), '<') => (equals - 2, "shl_assign"),
        (Some(('>', Spacing::Joint)), '>') => (equals - 2, "shr_assign"),
        _ => return None,
    };
    let (place, value) = (
        operators(stretch[..start].to_vec(), names),
        operators(stretch[equals + 1..].to_vec(), names),
    );
    let method = Ident::new(method, stretch[start].span());
    // The right side comes first, as it does for numbers.
    Some(quote!(match (#value,) { (__right,) => __wire::Assign(&mut #place).#method(__right)? }))
}

fn descend(token: TokenTree, names: Names) -> TokenTree {
    let TokenTree::Group(group) = token else { return token };
    let mut inner = Group::new(group.delimiter(), within(group.stream(), group.delimiter(), names));
    inner.set_span(group.span());
    inner.into()
}

fn operators(stretch: Vec<TokenTree>, names: Names) -> TokenStream {
    if let Some(assignment) = assignment(&stretch, names) {
        return assignment;
    }
    let stretch: Vec<_> = stretch.into_iter().map(|token| descend(token, names)).collect();
    let stand_in = |index: usize| format_ident!("__group{index}");
    let emptied = stretch.iter().enumerate().map(|(index, token)| match token {
        TokenTree::Group(group)
            if group.delimiter() != Delimiter::Parenthesis || !group.stream().is_empty() =>
        {
            Group::new(Delimiter::Parenthesis, stand_in(index).into_token_stream()).into()
        }
        token => token.clone(),
    });
    let Ok(mut expr) = syn::parse2(emptied.collect()) else { return stretch.into_iter().collect() };
    if !rewrite_operators(&mut expr, names) {
        return stretch.into_iter().collect();
    }
    rewrite(expr.into_token_stream(), &mut |mut tokens| {
        for token in &mut tokens {
            let TokenTree::Group(group) = &*token else { continue };
            let name = syn::parse2::<Ident>(group.stream()).ok();
            if let Some(index) = (0..stretch.len()).find(|&index| name == Some(stand_in(index))) {
                // Parentheses may now be needless, and a lint must not blame the user for that.
                *token = stretch[index].clone();
                token.set_span(at(token.span()));
            }
        }
        tokens
    })
}

/// Returns whether there was any arithmetic.
fn rewrite_operators(expr: &mut Expr, names: Names) -> bool {
    let (span, owner, method, arguments) = match expr {
        Expr::Binary(binary) => {
            let inner = rewrite_operators(&mut binary.left, names)
                | rewrite_operators(&mut binary.right, names);
            let (owner, method) = match binary.op {
                BinOp::Add(_) => ("Checked", "add"),
                BinOp::Sub(_) => ("Checked", "sub"),
                BinOp::Mul(_) => ("Checked", "mul"),
                BinOp::Div(_) => ("Checked", "div"),
                BinOp::Rem(_) => ("Checked", "rem"),
                BinOp::Shl(_) => ("Shift", "shl"),
                BinOp::Shr(_) => ("Shift", "shr"),
                _ => return inner,
            };
            (binary.op.span(), owner, method, vec![&binary.left, &binary.right])
        }
        Expr::Unary(unary) => {
            let inner = rewrite_operators(&mut unary.expr, names);
            if !matches!(unary.op, UnOp::Neg(_)) || matches!(*unary.expr, Expr::Lit(_)) {
                return inner;
            }
            (unary.op.span(), "Checked", "neg", vec![&unary.expr])
        }
        Expr::Cast(syn::ExprCast { expr, .. })
        | Expr::Reference(syn::ExprReference { expr, .. }) => {
            return rewrite_operators(expr, names);
        }
        _ => return false,
    };
    // The right side of a shift can be any integer, a `u3` too.
    let numbers = if owner == "Shift" { 1 } else { 2 };
    let arguments = arguments.into_iter().enumerate().map(|(index, operand)| {
        if index < numbers && names == Names::AreTyped && is_named(operand) {
            call_at(operand, "__wire", "operand", operand.to_token_stream())
        } else {
            operand.to_token_stream()
        }
    });
    let (owner, method) = (Ident::new(owner, span), Ident::new(method, span));
    let call = quote_spanned!(span=> __wire::#owner::#method(#(#arguments),*));
    *expr = Expr::Verbatim(quote_spanned!(at(span)=> #call?));
    true
}

/// Whether `expr` is such as `len` or `header.words()`, whose type owes nothing to the other operand.
/// That type can be checked once, and not by each operator that the value goes through.
fn is_named(expr: &Expr) -> bool {
    /// The standard methods whose result does take its type from around it.
    const INFERRED: [&str; 5] = ["into", "try_into", "parse", "sum", "product"];

    match expr {
        Expr::Path(_) => true,
        Expr::Field(field) => is_named(&field.base),
        Expr::MethodCall(call) => {
            call.args.is_empty()
                && !INFERRED.iter().any(|name| call.method == name)
                && is_named(&call.receiver)
        }
        _ => false,
    }
}

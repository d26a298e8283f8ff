//! An expression as a person would write it, for the error of a `check`.
//!
//! A macro is not told where the spaces were, and `to_string` puts one around most marks.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

pub fn expression_text(tokens: TokenStream) -> String {
    let (mut text, mut mark) = (String::new(), String::new());
    // Whether the last token ended an operand, and whether a space may come after it.
    let (mut has_operand, mut is_spaced) = (false, false);
    let (mut open_angles, mut is_in_bars) = (0, false);
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        let (piece, before, after, is_operand) = match token {
            TokenTree::Punct(punct) => {
                mark.push(punct.as_char());
                let is_joint = punct.spacing() == Spacing::Joint && open_angles == 0;
                if matches!(tokens.peek(), Some(TokenTree::Punct(next)) if is_joint && continues(&mark, next.as_char()))
                {
                    continue;
                }
                let (before, after, is_operand) = match &*mark {
                    "<" if open_angles > 0 || text.ends_with("::") => {
                        open_angles += 1;
                        (false, false, false)
                    }
                    ">" if open_angles > 0 => {
                        open_angles -= 1;
                        (false, true, true)
                    }
                    "|" if is_in_bars || !has_operand => {
                        is_in_bars = !is_in_bars;
                        (is_in_bars, !is_in_bars, false)
                    }
                    "," | ";" | ":" => (false, true, false),
                    "?" | "!" if has_operand => (false, true, true),
                    "." | "::" | ".." | "..=" => (!has_operand, false, false),
                    _ => (true, has_operand, false),
                };
                (std::mem::take(&mut mark), before, after, is_operand)
            }
            TokenTree::Group(group) => {
                let inner = expression_text(group.stream());
                match group.delimiter() {
                    Delimiter::Parenthesis => (format!("({inner})"), !has_operand, true, true),
                    Delimiter::Bracket => (format!("[{inner}]"), !has_operand, true, true),
                    Delimiter::Brace => (format!("{{ {inner} }}"), true, true, true),
                    Delimiter::None => (inner, true, true, true),
                }
            }
            word => {
                let word = word.to_string();
                let is_keyword = ["if", "in", "let", "match", "mut", "while"].contains(&&*word);
                (word, true, true, !is_keyword)
            }
        };
        text.extend((is_spaced && before).then_some(' '));
        text.push_str(&piece);
        (has_operand, is_spaced) = (is_operand, after);
    }
    text
}

/// Whether `mark` and `next` are one operator, or the start of one.
fn continues(mark: &str, next: char) -> bool {
    next == '='
        || ["::", "..", "&&", "||", "<<", ">>", "=>", "->"].contains(&&*format!("{mark}{next}"))
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_expression_is_spaced_as_rustfmt_would() {
        for text in [
            "header == Header::default() || f(&header, -1)",
            "!name.is_empty() && name[0] != b' ' && (a + b) * 2 <= 1 << n",
            "items.iter().all(|item| *item > 0) | other",
            "matches!(kind, 1..=3 | 7) && size_of::<Vec<u8>>() >= _0.1 as usize",
            "if !a { b } else { \"x :: y\".len() > 1 }",
        ] {
            assert_eq!(super::expression_text(text.parse().unwrap()), text);
        }
    }
}

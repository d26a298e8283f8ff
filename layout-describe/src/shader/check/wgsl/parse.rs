//! Runs naga's parser so that no source can overflow the stack.
//!
//! naga recurses once for each term of `a + b + c`, and for each branch of an `else if`, with no limit.

use std::format;
use std::string::String;
use std::thread;
use std::vec::Vec;

use naga::Module;

use crate::shader::check::error::CheckError;

/// The limit on [`depth`]. tint's own is 512 levels of an expression, and 127 of statements.
const DEEPEST: usize = 2048;

// The stack that a debug build of naga may take. Only the pages that it uses are ever mapped.
const LEAST_STACK: usize = 2 << 20;
const STACK_PER_LEVEL: usize = 128 << 10;
/// naga also recurses through declarations that each name the next.
const STACK_PER_BYTE: usize = 128;

pub(super) fn parse(source: &str) -> Result<Module, CheckError> {
    let depth = depth(&without_comments(source));
    if depth > DEEPEST {
        return Err(CheckError(format!(
            "the shader cannot be checked: it chains or nests more than {DEEPEST} operators and branches"
        )));
    }
    let parse = || {
        naga::front::wgsl::parse_str(source)
            .map_err(|error| CheckError(error.emit_to_string(source)))
    };
    let stack = source.len().saturating_mul(STACK_PER_BYTE);
    let stack = stack.saturating_add(LEAST_STACK + depth * STACK_PER_LEVEL);
    thread::scope(|scope| {
        match thread::Builder::new().stack_size(stack).spawn_scoped(scope, parse) {
            Ok(parser) => parser.join().unwrap_or_else(|_| {
                Err(CheckError("the shader cannot be checked: naga panicked on it".into()))
            }),
            // There are no threads on the web.
            Err(_) => parse(),
        }
    })
}

/// The text within one pair of brackets, which is a list of arguments or statements.
#[derive(Default)]
struct Group {
    /// Those of the latest item.
    operators: usize,
    /// Its `<`s that may still be open, as in `array<f32, 4>`, whose comma ends nothing.
    angles: usize,
    /// The deepest group within that item.
    inner: usize,
    /// The deepest item before it.
    earlier: usize,
}

impl Group {
    fn depth(&self) -> usize {
        self.earlier.max(self.operators + self.inner)
    }

    fn end_item(&mut self) {
        *self = Self { earlier: self.depth(), ..Self::default() };
    }
}

/// At least the depth of the syntax tree of `text`, or a number past the limit.
fn depth(text: &str) -> usize {
    let (mut group, mut outer) = (Group::default(), Vec::<Group>::new());
    for (at, c) in text.char_indices() {
        match c {
            _ if outer.len() > DEEPEST => break,
            '(' | '[' | '{' => outer.push(core::mem::take(&mut group)),
            ')' | ']' | '}' => {
                let inner = group.depth();
                group = outer.pop().unwrap_or_default();
                (group.operators, group.inner) = (group.operators + 1, group.inner.max(inner));
                if c == '}' && !text[at + 1..].trim_start_matches(is_blank).starts_with("else") {
                    group.end_item();
                }
            }
            ';' => group.end_item(),
            ',' if group.angles == 0 => group.end_item(),
            '<' => (group.operators, group.angles) = (group.operators + 1, group.angles + 1),
            '>' => {
                (group.operators, group.angles) =
                    (group.operators + 1, group.angles.saturating_sub(1))
            }
            _ => group.operators += usize::from(c.is_ascii_punctuation() && c != '_'),
        }
    }
    outer.iter().fold(group.depth(), |depth, group| depth + group.depth() + 1)
}

/// WGSL counts the two marks of direction as blank.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200E}' | '\u{200F}')
}

/// `text` with a space for each byte of its comments, so that the rest keeps its place.
pub(super) fn without_comments(mut text: &str) -> String {
    let ends_line = |c| matches!(c, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}');
    // Block comments nest.
    let (mut plain, mut depth) = (String::new(), 0_usize);
    while let Some(first) = text.chars().next() {
        let (len, is_kept) = if text.starts_with("/*") {
            depth += 1;
            (2, false)
        } else if depth > 0 && text.starts_with("*/") {
            depth -= 1;
            (2, false)
        } else if depth == 0 && text.starts_with("//") {
            (text.find(ends_line).unwrap_or(text.len()), false)
        } else {
            (first.len_utf8(), depth == 0)
        };
        if is_kept {
            plain.push(first)
        } else {
            plain.extend(core::iter::repeat_n(' ', len))
        }
        text = &text[len..];
    }
    plain
}

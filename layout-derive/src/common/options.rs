//! Parses `name`, `name = value` and `name(list)` options.
//!
//! Options are split at their commas before any is read, so one bad option does not hide the next.

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use syn::parse::Parse;
use syn::{Attribute, Lit, Meta, Type};

use super::declaration::is_unsized;
use super::tokens::{keep_grouping, ungroup};
use super::{Errors, Place};

/// One option, such as `bits = 3`.
pub struct Opt {
    pub name: Ident,
    /// All that follows the name.
    rest: Vec<TokenTree>,
}

impl Opt {
    /// The options among `attrs`, which stand at `place`.
    pub fn all(attrs: &[Attribute], place: &Place, errors: &mut Errors) -> Vec<Self> {
        let (mut options, Place { attribute, example, .. }) = (Vec::new(), place);
        for attr in attrs.iter().filter(|attr| attr.path().is_ident(attribute)) {
            match &attr.meta {
                Meta::List(list) => {
                    let items = split_commas(list.tokens.clone()).into_iter();
                    options.extend(items.filter_map(|item| Self::new(item, place, errors)));
                }
                meta => errors.on(
                    meta,
                    format!("write options in parentheses, as in `#[{attribute}({example})]`"),
                ),
            }
        }
        options
    }

    /// Reads one item of [`split_commas`].
    pub fn new(mut tokens: Vec<TokenTree>, place: &Place, errors: &mut Errors) -> Option<Self> {
        if let Some(TokenTree::Ident(name)) = tokens.first().cloned() {
            tokens.remove(0);
            return Some(Self { name, rest: tokens });
        }
        errors.on(
            TokenStream::from_iter(tokens),
            format!("expected an option, such as `{}`", place.example),
        );
        None
    }

    /// Reads an option that takes no value. A stray value is reported, and the option still holds.
    pub fn flag(&self, errors: &mut Errors) -> Option<()> {
        let name = &self.name;
        match self.rest.first() {
            None => {}
            Some(TokenTree::Ident(next)) => {
                errors.on(next, format!("expected a comma after `{name}`"))
            }
            Some(_) => errors.on(self.rest(), format!("`{name}` takes no value: write it alone")),
        }
        Some(())
    }

    /// Reads `name = tokens`. `example` shows the right form in the error.
    pub fn value(&self, example: &str, errors: &mut Errors) -> Option<TokenStream> {
        match &self.rest[..] {
            [TokenTree::Punct(equals), value @ ..]
                if equals.as_char() == '=' && !value.is_empty() =>
            {
                if let Some(next) = missing_comma(value) {
                    errors.on(next, format!("expected a comma before `{next}`"));
                    return None;
                }
                match value.last() {
                    Some(TokenTree::Punct(last)) if !matches!(last.as_char(), '?' | '>') => {
                        errors.on(last, format!("the value of `{}` is unfinished", self.name));
                        None
                    }
                    _ => Some(keep_grouping(value.iter().cloned().collect())),
                }
            }
            _ => {
                errors.on(&self.name, format!("`{}` needs a value, as in `{example}`", self.name));
                None
            }
        }
    }

    /// Reads `name = tokens`, where they must be an integer.
    pub fn integer(&self, example: &str, errors: &mut Errors) -> Option<TokenStream> {
        let (name, value) = (&self.name, self.value(example, errors)?);
        let is_range = Vec::from_iter(value.clone()).windows(2).any(|pair| {
            pair.iter().all(|token| matches!(token, TokenTree::Punct(dot) if dot.as_char() == '.'))
        });
        let message = match syn::parse2(value.clone()) {
            Ok(Lit::Str(text)) => {
                format!(
                    "`{name}` takes no quotes: write `{name} = {}`",
                    text.value().escape_debug()
                )
            }
            Err(_) if is_range => {
                format!("`{name}` takes one integer, not a range, as in `{example}`")
            }
            Ok(Lit::Int(_) | Lit::Byte(_)) | Err(_) => return Some(value),
            Ok(_) => format!("`{name}` takes an integer, as in `{example}`"),
        };
        errors.on(value, message);
        None
    }

    /// Reads `name = T`.
    pub fn parse<T: Parse>(&self, example: &str, errors: &mut Errors) -> Option<T> {
        self.parse_if(|_| true, example, errors)
    }

    /// Reads `name = Type`, and refuses a reference, a slice or the like. A rule checks the others.
    pub fn plain_type(&self, example: &str, errors: &mut Errors) -> Option<Type> {
        let is_plain = |ty: &Type| {
            matches!(ungroup(ty), Type::Path(_) | Type::Array(_) | Type::Macro(_))
                && !is_unsized(ty)
        };
        self.parse_if(is_plain, example, errors)
    }

    fn parse_if<T: Parse>(
        &self,
        is_fit: impl Fn(&T) -> bool,
        example: &str,
        errors: &mut Errors,
    ) -> Option<T> {
        let value = self.value(example, errors)?;
        let parsed = syn::parse2(value.clone()).ok().filter(is_fit);
        if parsed.is_none() {
            errors.on(
                value,
                format!("`{}` cannot take this value: write it as in `{example}`", self.name),
            );
        }
        parsed
    }

    /// Reads `name(...)`.
    pub fn list(&self, example: &str, errors: &mut Errors) -> Option<&Group> {
        match &self.rest[..] {
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => Some(group),
            _ => {
                errors.on(&self.name, format!("`{}` needs a list, as in `{example}`", self.name));
                None
            }
        }
    }

    /// All that follows the name.
    pub fn rest(&self) -> TokenStream {
        self.rest.iter().cloned().collect()
    }
}

/// Finds the `b` of `a = 1 b = 2` or `a = 1 b`: no expression has a name right after a literal.
fn missing_comma(value: &[TokenTree]) -> Option<&Ident> {
    value.windows(2).find_map(|pair| match pair {
        [TokenTree::Literal(_), TokenTree::Ident(next)] if next != "as" => Some(next),
        _ => None,
    })
}

/// Splits at the commas that stand outside brackets and turbofishes. No item is empty.
pub fn split_commas(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    let mut items = Vec::new();
    let mut item: Vec<TokenTree> = Vec::new();
    let mut angles = 0_usize;
    for token in tokens {
        let previous = match item.last() {
            Some(TokenTree::Punct(punct)) => Some((punct.as_char(), punct.spacing())),
            _ => None,
        };
        match &token {
            // `macro_rules` wraps a `$ty` or `$meta` in an invisible group.
            TokenTree::Group(group) if item.is_empty() && group.delimiter() == Delimiter::None => {
                item = split_commas(group.stream()).pop().unwrap_or_default();
                continue;
            }
            TokenTree::Punct(punct) => match (punct.as_char(), previous) {
                (',', _) if angles == 0 => {
                    items.push(std::mem::take(&mut item));
                    continue;
                }
                ('<', Some((':', _))) => angles += 1,
                ('<', _) if angles > 0 => angles += 1,
                ('>', Some(('-', Spacing::Joint))) => {}
                ('>', _) => angles = angles.saturating_sub(1),
                _ => {}
            },
            _ => {}
        }
        item.push(token);
    }
    items.push(item);
    items.retain(|item| !item.is_empty());
    items
}

/// An option that may be given once.
pub struct Slot<T> {
    name: Option<Ident>,
    value: Option<T>,
}

impl<T> Default for Slot<T> {
    fn default() -> Self {
        Self { name: None, value: None }
    }
}

impl<T> Slot<T> {
    /// Fills the slot, or reports a repeat. Options that exclude each other share one slot.
    /// `value` is `None` where reading it failed, which has been reported already.
    pub fn set(&mut self, option: &Opt, value: Option<T>, errors: &mut Errors) {
        let name = &option.name;
        match &self.name {
            None => (self.name, self.value) = (Some(name.clone()), value),
            Some(first) if first == name => {
                errors.on(name, format!("`{name}` is given twice: remove one"))
            }
            Some(first) => {
                errors.on(name, format!("`{name}` conflicts with `{first}`: keep one of them"))
            }
        }
    }

    pub fn get(&self) -> Option<&T> {
        self.value.as_ref()
    }

    /// The option as it was written, even if its value was bad.
    pub fn name(&self) -> Option<&Ident> {
        self.name.as_ref()
    }

    pub fn is_set(&self) -> bool {
        self.name.is_some()
    }

    pub fn into_value(self) -> Option<T> {
        self.value
    }
}

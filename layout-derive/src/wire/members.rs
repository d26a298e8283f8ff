//! The members that an expression names, as in `header.version`.
//!
//! One that has `calc` or `skip` is not read back as it is held. So when writing, each member is taken
//! from a view, which the runtime's `Member` finds by type. The views are locals, since `?` cannot leave
//! a closure in the expression.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Index, Member};

use super::names::each_name;
use crate::common::tokens::{at, member_name, rewrite};

/// Which kind of expression looks at a value that is being written.
#[derive(Clone, Copy, PartialEq)]
pub enum Viewer {
    /// One that reading works out too, and so sees a `skip` field as its `Default`.
    Reader,
    Calc,
}

/// The value of the variable at which a chain starts.
pub struct Root {
    pub reference: TokenStream,
    /// Whether it is an argument, which reading may be given just as it is held.
    pub is_given: bool,
    /// The arguments that it is written with, which a `calc` within it may need: statements, and then a tuple.
    pub args: Option<(TokenStream, TokenStream)>,
}

/// A variable and its members, of which there is one at least.
pub struct Chain {
    pub root: Ident,
    members: Vec<Member>,
}

impl Chain {
    /// The local from which member `index` is taken.
    fn view(&self, index: usize, viewer: Viewer) -> Ident {
        let path = Vec::from_iter(self.members[..=index].iter().map(member_name)).join(".");
        let path = hash(&format!("{}.{path}", self.root));
        format_ident!("__view{}_{path:x}", viewer as u8, span = at(self.root.span()))
    }

    /// The local from which the last member is taken, and that member.
    pub fn end(&self, viewer: Viewer) -> (Ident, &Member) {
        let last = self.members.len() - 1;
        (self.view(last, viewer), &self.members[last])
    }

    /// Statements that bind the views.
    pub fn bind(
        &self,
        Root { mut reference, is_given, mut args }: Root,
        viewer: Viewer,
    ) -> TokenStream {
        let is_read = viewer == Viewer::Reader && !is_given;
        let read_back = if is_read { super::encode::read_back() } else { quote!(__wire::Unread) };
        let mut code = TokenStream::new();
        for (index, member) in self.members.iter().enumerate() {
            let (view, name) = (self.view(index, viewer), key(member));
            let (before, args) = args.take().unzip();
            let args =
                args.map_or_else(|| quote!(()), |args| quote!(__wire::args_of(#reference, #args)));
            code.extend(quote! {
                #before
                let #view = {
                    use __wire::{ViewHeld as _, ViewRewritten as _};
                    __wire::Member::<_, _, _, #name>(#reference, #read_back, #args).view(__is_viewing)?
                };
                let #view = &*#view;
            });
            reference = quote_spanned!(self.root.span()=> &__wire::field(#view)[0].#member);
        }
        code
    }
}

/// The `NAME` by which the runtime's `Rewrites` knows a member.
pub fn key(member: &Member) -> u64 {
    hash(&member_name(member))
}

/// FNV-1a.
fn hash(text: &str) -> u64 {
    text.bytes().fold(0xCBF2_9CE4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3)
    })
}

/// Offers `replace` each chain that starts at a variable from outside `tokens`.
pub fn each_chain(
    tokens: &TokenStream,
    replace: &mut dyn FnMut(Chain) -> Option<TokenStream>,
) -> TokenStream {
    let marked = each_name(tokens.clone(), &[], &mut |name| Some(quote!(__root #name)));
    rewrite(marked, &mut |tokens| {
        let (mut output, mut rest) = (Vec::new(), &tokens[..]);
        while let [first, others @ ..] = rest {
            rest = others;
            match (first, others) {
                (TokenTree::Ident(mark), [TokenTree::Ident(root), after @ ..])
                    if mark == "__root" =>
                {
                    let (members, after) = members(after);
                    let chain =
                        (!members.is_empty()).then(|| Chain { root: root.clone(), members });
                    if let Some(replacement) = chain.and_then(&mut *replace) {
                        output.extend(replacement);
                        rest = after;
                    }
                }
                _ => output.extend(first.to_token_stream()),
            }
        }
        output
    })
}

/// The members that `tokens` start with, and what follows them.
fn members(mut tokens: &[TokenTree]) -> (Vec<Member>, &[TokenTree]) {
    let mut members = Vec::new();
    while let [TokenTree::Punct(dot), name, after @ ..] = tokens {
        let is_method = match after.first() {
            Some(TokenTree::Group(group)) => group.delimiter() == Delimiter::Parenthesis,
            Some(TokenTree::Punct(punct)) => punct.as_char() == ':',
            _ => false,
        };
        match name {
            _ if dot.as_char() != '.' || is_method => break,
            TokenTree::Ident(name) => members.push(Member::Named(name.clone())),
            // The `0.1` of `pair.0.1` is one token.
            TokenTree::Literal(literal) => {
                let index = |text: &str| {
                    Some(Member::Unnamed(Index { index: text.parse().ok()?, span: literal.span() }))
                };
                match literal.to_string().split('.').map(index).collect::<Option<Vec<_>>>() {
                    Some(indices) => members.extend(indices),
                    None => break,
                }
            }
            _ => break,
        }
        tokens = after;
    }
    (members, tokens)
}

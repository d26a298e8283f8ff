//! Users' expressions, made to mean the same when reading and when writing.
//!
//! A field's name becomes a place behind a shared reference, so `len > 0` and `name.len()` both
//! work as they would on a local. Arithmetic becomes checked, because its operands are input.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::Direction;
use super::members::{Root, Viewer, each_chain};
use super::model::{Body, Field, Form, Order, Prefix, Record};
use super::names::{each_name, names_bound};
use super::text::expression_text;
use crate::common::tokens::{at, call_at, ends, is_bare_literal, rewrite, ungroup};

/// The local that holds a field: its value when reading, a reference when writing.
pub fn local(field: &Field<'_>) -> Ident {
    Ident::new(&format!("__field{}", field.id), Span::call_site())
}

/// The local that holds `bytes_of!(field)`.
pub fn bytes_of(field: &Field<'_>) -> Ident {
    format_ident!("__bytes{}", field.id)
}

/// Where expressions stand: in one struct or variant, and one direction.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub record: &'a Record<'a>,
    pub body: &'a Body<'a>,
    pub direction: Direction,
}

impl Scope<'_> {
    /// `tokens`, as an expression over the locals. It may use `?` on a wire error. When writing, it
    /// needs its [views](Self::views).
    pub fn expression(self, tokens: &TokenStream) -> TokenStream {
        self.with_locals(tokens, &[], Viewer::Reader)
    }

    /// Statements that bind the views of the members that `expressions` name.
    pub fn views<'t>(
        self,
        expressions: impl IntoIterator<Item = &'t TokenStream>,
        viewer: Viewer,
    ) -> TokenStream {
        let root = |name: &Ident| {
            // A `calc` may be worked out before the arguments of a later field can be.
            let field = self.body.field(name).filter(|_| viewer == Viewer::Reader);
            Some(Root {
                reference: self.root(name)?,
                is_given: self.body.field(name).is_none(),
                args: field.and_then(|field| self.args_again(field)),
            })
        };
        expressions.into_iter().map(|tokens| bind_views(tokens, viewer, &root)).collect()
    }

    /// A reference to the variable `name`, if it is being written and its members are seen through views.
    fn root(self, name: &Ident) -> Option<TokenStream> {
        match (self.direction, self.body.field(name), self.record.arg(name).map(ungroup)) {
            (Direction::Decode, ..) => None,
            (_, Some(Field { form: Form::Skip | Form::With(_), .. }), _) => None,
            (_, Some(field), _) => Some(local(field).into_token_stream()),
            // A member can be moved out of any other argument, and could not out of a view.
            (.., Some(syn::Type::Reference(_))) => Some(quote!(&#name)),
            _ => None,
        }
    }

    /// A copy of the arguments that `field` passes to a struct, or to each of a list of them: the
    /// statements that they need, and their tuple.
    fn args_again(self, field: &Field<'_>) -> Option<(TokenStream, TokenStream)> {
        let args = field.args.as_ref().filter(|_| field.tag.is_none())?;
        let (views, args) =
            (self.views(args, Viewer::Reader), args.iter().map(|arg| self.expression(arg)));
        Some((views, quote!((#(::core::clone::Clone::clone(&(#args)),)*))))
    }

    /// `bound` are the parameters of a `last`, and `tokens` then its body.
    fn with_locals(self, tokens: &TokenStream, bound: &[Ident], viewer: Viewer) -> TokenStream {
        let mut views = Vec::new();
        let tokens = each_chain(tokens, &mut |chain| {
            let is_item = self.direction == Direction::Encode && bound.contains(&chain.root);
            (is_item || self.root(&chain.root).is_some()).then(|| {
                let (view, member) = chain.end(viewer);
                let mut name = view.clone();
                name.set_span(chain.root.span());
                views.push(view);
                quote_spanned!(chain.root.span()=> #name.#member)
            })
        });
        each_name(super::arithmetic::checked(tokens), bound, &mut |name| {
            if let Some(view) = views.iter().find(|view| *view == name) {
                return Some(quote_spanned!(name.span()=> __wire::field(#view)[0]));
            }
            // The user's own span, so that both derives report a mistake in the expression alike.
            let (span, field) = (name.span(), self.body.field(name)?);
            let mut local = local(field);
            local.set_span(at(span));
            let reference = match (self.direction, &field.form, viewer) {
                (Direction::Decode, ..) if field.is_kept() => {
                    quote_spanned!(span=> __Keep::get(&#local))
                }
                (Direction::Decode, ..) => quote_spanned!(span=> &#local),
                (_, Form::Skip, Viewer::Reader) => {
                    quote_spanned!(span=> &__wire::default_of(#local))
                }
                _ => local.into_token_stream(),
            };
            Some(quote_spanned!(span=> __wire::field(#reference)[0]))
        })
    }

    /// As [`Self::expression`], for the argument of a function of the runtime, which fixes its type.
    pub fn argument(self, tokens: &TokenStream) -> TokenStream {
        whole(self.expression(tokens), tokens)
    }

    /// Passes the expression to a `function` of the runtime.
    pub fn call(self, function: &str, tokens: &TokenStream) -> TokenStream {
        call_at(tokens, "__wire", function, self.argument(tokens))
    }

    /// The expression of a `calc`, in which `bytes_of!` and `tag_of!` have their meanings.
    pub fn calc(self, tokens: &TokenStream) -> TokenStream {
        let answered = each_query(tokens, &mut |query| match query
            .field
            .as_ref()
            .and_then(|name| self.body.field(name))
        {
            Some(field) if query.is_bytes() => bytes_of(field).into_token_stream(),
            _ => {
                let name = &query.field;
                quote_spanned!(query.name.span()=> __wire::HasTag::tag_of(&#name))
            }
        });
        whole(self.with_locals(&answered, &[], Viewer::Calc), tokens)
    }

    /// The closure of a `last`, with checked arithmetic in its body. It returns a `Result`.
    pub fn predicate(self, field: &Field<'_>, tokens: &TokenStream) -> TokenStream {
        // The closure does not outlive what it borrows.
        let is_move = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "move");
        let all = Vec::from_iter(tokens.clone().into_iter().skip_while(is_move));
        let is_bar =
            |token: &TokenTree| matches!(token, TokenTree::Punct(bar) if bar.as_char() == '|');
        let end = all.iter().skip(1).position(is_bar).filter(|_| is_bar(&all[0]));
        let Some((head, body)) = end.map(|end| all.split_at(end + 2)) else {
            let function = self.expression(tokens);
            return quote!(|__item| __layout::Ok(__wire::condition((#function)(__item))));
        };
        let (bound, body) = (names_bound(head), TokenStream::from_iter(body.to_vec()));
        let value = whole(self.with_locals(&body, &bound, Viewer::Reader), &body);
        let holds = call_at(&body, "__wire", "condition", value);
        let item = |name: &Ident| {
            // The names of a pattern are parts of the item.
            let is_whole = matches!(&head[1], TokenTree::Ident(item) if item == name);
            let root = || Root {
                reference: quote!(&#name),
                is_given: false,
                args: self.args_again(field).filter(|_| is_whole),
            };
            (self.direction == Direction::Encode && bound.contains(name)).then(root)
        };
        let views = bind_views(&body, Viewer::Reader, &item);
        quote!(#(#head)* { #views __layout::Ok(#holds) })
    }

    /// The `Endian` of a field, or with `None` of the record. `__order` is the inherited one.
    pub fn order(self, field: Option<&Field<'_>>) -> TokenStream {
        match field.and_then(|field| field.order.as_ref()).or(self.record.order.as_ref()) {
            Some(Order::Big) => quote!(__layout::Endian::Big),
            Some(Order::Little) => quote!(__layout::Endian::Little),
            Some(Order::Inherit) => quote!(__order),
            Some(Order::Computed(order)) => self.call("endian", order),
            _ => quote!(__wire::NO_ORDER),
        }
    }

    pub fn plus(self, prefix: &Prefix) -> TokenStream {
        let plus = prefix.plus.as_ref().map(|plus| self.call("plus", plus));
        plus.map_or_else(|| quote!(0), |plus| quote!(#plus?))
    }

    /// The byte of `fill`, which is zero unless it is given.
    pub fn fill(self, fill: Option<&TokenStream>) -> TokenStream {
        fill.map_or_else(|| quote!(0), |fill| self.call("fill", fill))
    }

    /// The arguments of a field, each with a comma after it.
    pub fn args(self, field: &Field<'_>) -> TokenStream {
        let args = field.args.iter().flatten().map(|arg| self.argument(arg));
        quote!(#(#args,)*)
    }

    /// How the value of a field, or each of its items, is reached.
    pub fn how(self, field: &Field<'_>) -> TokenStream {
        if !field.passes() {
            return quote!(&__wire::NoArgs);
        }
        let (args, span) = (self.args(field), at(ends(field.written).0));
        let passed = match field.tag.as_ref().map(|tag| self.argument(tag)) {
            Some(tag) => quote!(__wire::Tagged(__wire::Given(#tag), (#args))),
            None => quote!((#args)),
        };
        let has_order = field.order.is_some() || self.record.order.is_some();
        quote_spanned!(span=> &__wire::Args::<_, #has_order>(#passed))
    }

    /// Statements that test a field's `check`s.
    pub fn checks(self, field: &Field<'_>) -> TokenStream {
        let check = |tokens: &TokenStream| {
            let (holds, text) = (self.argument(tokens), expression_text(tokens.clone()));
            let check = call_at(tokens, "__wire", "check", quote!(#holds, #text));
            quote!(#check?;)
        };
        let (views, checks) =
            (self.views(&field.checks, Viewer::Reader), field.checks.iter().map(check));
        quote!(#views #(#checks)*)
    }
}

/// Statements that bind the views of `tokens`, for the variables that `root` knows.
fn bind_views(
    tokens: &TokenStream,
    viewer: Viewer,
    root: &dyn Fn(&Ident) -> Option<Root>,
) -> TokenStream {
    let mut code = TokenStream::new();
    each_chain(tokens, &mut |chain| {
        code.extend(root(&chain.root).map(|root| chain.bind(root, viewer)));
        None
    });
    code
}

/// The `usize` of a `pad` or an `align`.
pub fn constant(tokens: &TokenStream) -> TokenStream {
    if is_bare_literal(tokens) {
        tokens.clone()
    } else {
        call_at(tokens, "__wire", "constant", whole(tokens.clone(), tokens))
    }
}

/// Puts `value` through a tuple, so that a wrong type blames the whole of what the user has `written`.
/// Blame within it could fall on generated code, and so differ between the two derives.
fn whole(value: TokenStream, written: &TokenStream) -> TokenStream {
    let (first, last) = ends(written);
    let member = syn::Index { index: 0, span: last };
    quote_spanned!(first=> (#value,).#member)
}

/// A `bytes_of!(field)` or a `tag_of!(field)`.
pub struct Query {
    pub name: Ident,
    pub argument: Group,
    /// The argument, if that is one name.
    pub field: Option<Ident>,
}

impl Query {
    pub fn is_bytes(&self) -> bool {
        self.name == "bytes_of"
    }
}

pub fn queries(tokens: &TokenStream) -> Vec<Query> {
    let mut queries = Vec::new();
    each_query(tokens, &mut |query| {
        queries.push(query);
        TokenStream::new()
    });
    queries
}

/// Puts what `replace` gives in the place of each query.
pub fn each_query(
    tokens: &TokenStream,
    replace: &mut dyn FnMut(Query) -> TokenStream,
) -> TokenStream {
    each_macro(tokens, &mut |name, argument| {
        (name == "bytes_of" || name == "tag_of").then(|| {
            let field = syn::parse2(argument.stream()).ok();
            replace(Query { name: name.clone(), argument: argument.clone(), field })
        })
    })
}

/// `tokens` without their macro calls, within which a name can mean anything.
pub fn outside_macros(tokens: &TokenStream) -> TokenStream {
    each_macro(tokens, &mut |_, _| Some(quote!(0)))
}

fn each_macro(
    tokens: &TokenStream,
    replace: &mut dyn FnMut(&Ident, &Group) -> Option<TokenStream>,
) -> TokenStream {
    rewrite(tokens.clone(), &mut |tokens| {
        let mut output = Vec::with_capacity(tokens.len());
        for token in tokens {
            output.push(token);
            if let [
                ..,
                TokenTree::Ident(name),
                TokenTree::Punct(bang),
                TokenTree::Group(argument),
            ] = &output[..]
            {
                if let Some(replacement) =
                    (bang.as_char() == '!').then(|| replace(name, argument)).flatten()
                {
                    output.splice(output.len() - 3.., replacement);
                }
            }
        }
        output
    })
}

//! Small operations on users' tokens.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

/// A span that rustc reports at `span`, but that lints treat as the macro's own code.
pub fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The spans of the first and the last token. Stable Rust cannot join them, but rustc does for an
/// expression that starts with one and ends with the other.
pub fn ends(tokens: impl ToTokens) -> (Span, Span) {
    let mut spans = tokens.into_token_stream().into_iter().map(|token| token.span());
    let first = spans.next().unwrap_or_else(Span::call_site);
    (first, spans.last().unwrap_or(first))
}

/// An item that fails the build at `tokens` if `verdict`, a rule of the runtime, finds fault.
pub fn enforce(tokens: impl ToTokens, verdict: TokenStream) -> TokenStream {
    let call = call_at(tokens, "__layout", "enforce", verdict);
    quote!(const _: () = #call;)
}

/// A call that rustc takes for the user's own `tokens`. Its errors then do not name the macro, so
/// two derives that find one fault make one error.
pub fn call_at(
    tokens: impl ToTokens,
    module: &str,
    function: &str,
    arguments: TokenStream,
) -> TokenStream {
    let (first, last) = ends(tokens);
    let (module, function) = (Ident::new(module, first), Ident::new(function, first));
    let arguments = quote_spanned!(last=> (#arguments));
    quote_spanned!(first=> #module::#function #arguments)
}

/// A constant for the user's `value`. A mismatch also points at `ty`, a path of ours, so that is
/// placed on the value: two derives then make one error.
pub fn constant(name: &Ident, ty: impl ToTokens, value: &TokenStream) -> TokenStream {
    let (first, last) = ends(value);
    let mut ty: Vec<_> = ty.into_token_stream().into_iter().collect();
    if let [start, .., end] = &mut ty[..] {
        start.set_span(first);
        end.set_span(last);
    }
    quote!(const #name: #(#ty)* = #value;)
}

/// A type as a person would write it.
pub fn type_text(ty: &syn::Type) -> String {
    let spaced = [
        (" <", "<"),
        ("< ", "<"),
        (" >", ">"),
        (" ::", "::"),
        (":: ", "::"),
        ("& ", "&"),
        (" ,", ","),
        (" ;", ";"),
    ];
    spaced.iter().fold(ty.to_token_stream().to_string(), |text, (from, to)| text.replace(from, to))
}

/// Applies `change` to the token list and to that of every group within it.
pub fn rewrite(
    tokens: TokenStream,
    change: &mut dyn FnMut(Vec<TokenTree>) -> Vec<TokenTree>,
) -> TokenStream {
    let descend = |token| match token {
        TokenTree::Group(group) => {
            let mut rewritten = Group::new(group.delimiter(), rewrite(group.stream(), change));
            rewritten.set_span(group.span());
            TokenTree::Group(rewritten)
        }
        token => token,
    };
    let tokens = tokens.into_iter().map(descend).collect();
    change(tokens).into_iter().collect()
}

/// Puts real parentheses round the fragments of a `macro_rules`. rustc ignores the invisible ones once
/// a macro has rebuilt them, which would turn `$e * 2` into `1 + 1 * 2`.
pub fn keep_grouping(tokens: TokenStream) -> TokenStream {
    let mut tokens: Vec<_> = tokens.into_iter().collect();
    for index in 0..tokens.len() {
        let TokenTree::Group(group) = &tokens[index] else { continue };
        let inner: Vec<_> = keep_grouping(group.stream()).into_iter().collect();
        let is_lifetime =
            matches!(inner.first(), Some(TokenTree::Punct(punct)) if punct.as_char() == '\'');
        let starts_path = match tokens.get(index + 1) {
            Some(TokenTree::Punct(punct)) => punct.as_char() == ':',
            Some(TokenTree::Group(next)) => next.delimiter() == Delimiter::Brace,
            _ => false,
        };
        let (delimiter, span) = match group.delimiter() {
            Delimiter::None
                if tokens.len() > 1 && inner.len() > 1 && !is_lifetime && !starts_path =>
            {
                (Delimiter::Parenthesis, at(group.span()))
            }
            delimiter => (delimiter, group.span()),
        };
        tokens[index] = Group::new(delimiter, inner.into_iter().collect()).into();
        tokens[index].set_span(span);
    }
    tokens.into_iter().collect()
}

/// Spells `Self` as `name`, for tokens that move out of their type's declaration.
pub fn replace_self(tokens: TokenStream, name: &Ident) -> TokenStream {
    rewrite(keep_grouping(tokens), &mut |mut tokens| {
        for token in &mut tokens {
            if matches!(token, TokenTree::Ident(ident) if ident == "Self") {
                let span = token.span();
                *token = name.clone().into();
                token.set_span(span);
            }
        }
        tokens
    })
}

/// Makes tokens stand outside the `impl`, where neither `Self` nor its lifetimes are in scope.
pub fn outside_impl(tokens: TokenStream, owner: &syn::DeriveInput) -> TokenStream {
    let lifetimes = Vec::from_iter(owner.generics.lifetimes().map(|_| quote!('static)));
    let arguments = (!lifetimes.is_empty()).then(|| quote!(::<#(#lifetimes),*>));
    let tokens = rewrite(tokens, &mut |tokens| {
        let spell = |token| match token {
            TokenTree::Ident(word) if word == "Self" => quote!(#word #arguments),
            token => token.into(),
        };
        tokens.into_iter().flat_map(spell).collect()
    });
    rewrite(replace_self(tokens, &owner.ident), &mut |mut tokens| {
        for index in 1..tokens.len() {
            if matches!(&tokens[index - 1], TokenTree::Punct(quote) if quote.as_char() == '\'') {
                tokens[index] = Ident::new("static", tokens[index].span()).into();
            }
        }
        tokens
    })
}

/// Whether `tokens` are an integer with no suffix, that fits 32 bits.
pub fn is_bare_literal(tokens: &TokenStream) -> bool {
    let literal = syn::parse2::<syn::LitInt>(tokens.clone());
    literal.is_ok_and(|int| int.suffix().is_empty() && int.base10_parse::<u32>().is_ok())
}

/// Whether a word is a width, such as `u12`.
pub fn is_width(name: &str) -> bool {
    name.strip_prefix(['u', 'i'])
        .is_some_and(|digits| !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit()))
}

/// Whether `tokens` are the integer zero.
pub fn is_zero(tokens: &TokenStream) -> bool {
    syn::parse2::<syn::LitInt>(tokens.clone()).is_ok_and(|int| int.base10_digits() == "0")
}

/// Whether any identifier in `tokens` is one that `wanted` picks.
pub fn mentions(tokens: TokenStream, wanted: &dyn Fn(&Ident) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => wanted(&ident),
        TokenTree::Group(group) => mentions(group.stream(), wanted),
        _ => false,
    })
}

/// Looks through the parentheses, visible or not, around a type.
pub fn ungroup(mut ty: &syn::Type) -> &syn::Type {
    loop {
        ty = match ty {
            syn::Type::Group(group) => &group.elem,
            syn::Type::Paren(paren) => &paren.elem,
            _ => return ty,
        };
    }
}

/// An identifier for a name that may be a keyword.
pub fn ident(name: &str, span: Span) -> Ident {
    // `gen` is a keyword of edition 2024, which `syn` accepts.
    let is_keyword = name == "gen" || (name.len() <= 8 && syn::parse_str::<Ident>(name).is_err());
    if is_keyword && can_be_raw(name) { Ident::new_raw(name, span) } else { Ident::new(name, span) }
}

/// Whether `name` can name a method or a field, with `r#` if need be.
pub fn can_be_raw(name: &str) -> bool {
    !matches!(name, "_" | "crate" | "self" | "Self" | "super")
}

/// A field's name as users say it: without `r#`, or its number.
pub fn member_name(member: &syn::Member) -> String {
    match member {
        syn::Member::Named(ident) => syn::ext::IdentExt::unraw(ident).to_string(),
        syn::Member::Unnamed(index) => index.index.to_string(),
    }
}

/// A generic parameter as an `impl` lists it.
pub fn without_default(param: &syn::GenericParam) -> syn::GenericParam {
    let mut param = param.clone();
    match &mut param {
        syn::GenericParam::Type(param) => param.default = None,
        syn::GenericParam::Const(param) => param.default = None,
        syn::GenericParam::Lifetime(_) => {}
    }
    param
}

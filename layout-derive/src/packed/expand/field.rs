//! The expressions that read, write and check one field.

use proc_macro2::{Delimiter, Ident, Literal, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::DeriveInput;

use super::table::shared_draft;
use super::types::{Item, spell};
use crate::packed::model::Field;

/// What has fields: a struct, or a variant with a payload.
pub struct Holder<'a> {
    pub input: &'a DeriveInput,
    /// As a message calls it.
    pub name: String,
    /// Starts the names of the items that are declared for its fields.
    pub prefix: String,
    /// The type that gives the runtime its layout.
    pub ty: TokenStream,
    /// The index in that layout of its first field.
    pub first: usize,
    /// The type that its bits are kept in.
    pub storage: TokenStream,
    /// Whether the macro can see that this is an integer.
    pub is_integer: bool,
}

/// A field, with the names that generated code has for it.
pub struct Site<'a> {
    pub holder: &'a Holder<'a>,
    pub field: &'a Field,
    /// Its index in the layout.
    pub index: Literal,
    /// Its type, and then that of the elements of each array level.
    pub types: Vec<TokenStream>,
    pub item: Item,
    /// The runtime's `Place` for each of its pieces.
    pub places: Vec<Ident>,
    /// The runtime's draft for it, if that has one.
    pub shared_draft: Option<TokenStream>,
    /// What `types` and `item` need declared.
    pub declarations: TokenStream,
}

impl<'a> Site<'a> {
    pub fn all(holder: &'a Holder<'a>, fields: &'a [Field]) -> Vec<Self> {
        fields.iter().zip(holder.first..).map(|(field, i)| Self::new(holder, field, i)).collect()
    }

    fn new(holder: &'a Holder<'a>, field: &'a Field, index: usize) -> Self {
        let (name, mut declarations) = (format!("{}{index}", holder.prefix), TokenStream::new());
        let levels = field.levels().enumerate();
        let types: Vec<_> = levels
            .map(|(level, ty)| {
                spell(ty, &format!("{name}Type{level}"), holder.input, &mut declarations)
            })
            .collect();
        let innermost = &types[types.len() - 1];
        let item = if field.is_simple(holder.is_integer) && field.is_narrowed_primitive() {
            Item::plain(innermost)
        } else {
            Item::of(field, innermost, &name, holder.input, &mut declarations)
        };
        let pieces = (1..field.ranges().len()).map(|piece| format_ident!("{name}Piece{piece}"));
        let places = [format_ident!("{name}")].into_iter().chain(pieces).collect();
        let index = Literal::usize_unsuffixed(index);
        let shared_draft = shared_draft(field, &types[0]);
        Self { holder, field, index, types, item, places, shared_draft, declarations }
    }

    /// Its place, if it is one value in one piece of an integer.
    fn simple_place(&self) -> Option<&Ident> {
        self.field.is_simple(self.holder.is_integer).then(|| &self.places[0])
    }

    /// How many array levels it has.
    pub fn depth(&self) -> usize {
        self.types.len() - 1
    }

    /// The name of a constant that is declared for it.
    pub fn constant(&self, suffix: &str) -> Ident {
        format_ident!("{}_{suffix}", self.places[0].to_string().to_uppercase())
    }

    /// What converts between its stored bits and the raw bits of its type.
    fn fit(&self) -> TokenStream {
        let (place, raw) = (&self.places[0], &self.item.raw);
        quote!(__packed::Fit::<#place, #raw>)
    }

    /// The raw bits of the field, or of an `element`, in `storage`. Higher bits may be set too.
    fn load(&self, storage: &TokenStream, element: Option<&TokenStream>) -> TokenStream {
        let (places, raw) = (&self.places, &self.item.raw);
        if let Some(place) = self.simple_place().filter(|_| self.field.may_narrow()) {
            return quote!(#place::read(#storage));
        }
        let stored = match (element, self.holder.is_integer, &places[..]) {
            (Some(element), ..) => quote!(#(#places::get_at::<#raw>(&#storage, #element))|*),
            (None, false, [place]) => quote!(#place::get(&#storage)),
            (None, false, _) => quote!(#(#places::get::<#raw>(&#storage))|*),
            (None, true, [place]) => quote!(#place::load(#storage) as _),
            (None, true, _) => {
                quote!((#((#storage >> #places::SHIFT & #places::ONES) << #places::FROM)|*) as _)
            }
        };
        if !self.field.may_narrow() {
            return stored;
        }
        let fit = self.fit();
        quote!(#fit::expand(#stored))
    }

    /// Statements that put the `stored` bits of the field, or of an `element`, in `storage`.
    fn store(
        &self,
        storage: &TokenStream,
        element: Option<&TokenStream>,
        stored: &TokenStream,
    ) -> TokenStream {
        let (places, integer) = (&self.places, &self.holder.storage);
        match (element, self.holder.is_integer, &places[..]) {
            (None, false, [place]) => quote!(#place::set(&mut #storage, #stored);),
            (None, true, [place]) => quote!(#storage = #place::store(#storage, #stored as _);),
            (Some(element), ..) => quote! {
                let stored = #stored;
                #(#places::set_at(&mut #storage, #element, stored);)*
            },
            (None, false, _) => quote! {
                let stored = #stored;
                #(#places::set(&mut #storage, stored);)*
            },
            (None, true, _) => quote! {
                let stored = #stored as #integer;
                #storage = #storage #(& #places::OTHERS)* #(| (stored >> #places::FROM & #places::ONES) << #places::SHIFT)*;
            },
        }
    }

    /// The length of each array level below `row`, with a name for its index.
    fn inner_levels(&self, row: Option<&TokenStream>) -> Vec<(Ident, TokenStream)> {
        let place = &self.places[0];
        (usize::from(row.is_some())..self.depth())
            .map(|level| (format_ident!("__i{level}"), quote!(#place::DIMS[#level])))
            .collect()
    }

    /// The number of the innermost element that the indices of `levels` pick within `row`.
    fn element(row: Option<&TokenStream>, levels: &[(Ident, TokenStream)]) -> Option<TokenStream> {
        levels.iter().fold(row.cloned(), |outer, (index, len)| {
            Some(outer.map_or_else(|| quote!(#index), |outer| quote!((#outer * #len + #index))))
        })
    }

    /// Runs `body` for each innermost element of `row`, or once if the field is no array. `body` is
    /// given the element's number and the subscripts that reach it.
    fn each(
        &self,
        row: Option<&TokenStream>,
        body: impl FnOnce(Option<&TokenStream>, TokenStream) -> TokenStream,
    ) -> TokenStream {
        let levels = self.inner_levels(row);
        let indices = levels.iter().map(|(index, _)| index);
        let body = body(Self::element(row, &levels).as_ref(), quote!(#([#indices])*));
        levels.iter().rev().fold(body, |body, (index, len)| {
            quote! {
                let mut #index = 0;
                while #index < #len {
                    #body
                    #index += 1;
                }
            }
        })
    }

    /// The value of the field, or of one row of it.
    pub fn read(&self, storage: &TokenStream, row: Option<&TokenStream>) -> TokenStream {
        let levels = self.inner_levels(row);
        let raw = self.load(storage, Self::element(row, &levels).as_ref());
        levels.iter().rev().fold(self.item.decode(raw), |item, (index, _)| {
            quote!({
                let mut __items = __packed::Items::EMPTY;
                while let __layout::Some(#index) = __items.vacancy() {
                    __items.push(#item);
                }
                __items.finish()
            })
        })
    }

    /// Statements that put `value` in the field, or in one row of it. They panic if it does not fit.
    pub fn write(
        &self,
        storage: &TokenStream,
        row: Option<&TokenStream>,
        value: &TokenStream,
    ) -> TokenStream {
        if let Some(word) = self.written(storage, value) {
            return quote!(#storage = #word;);
        }
        self.each(row, |element, subscripts| {
            let raw = self.item.encode(quote!(#value #subscripts));
            if !self.field.may_narrow() {
                return self.store(storage, element, &raw);
            }
            let (fit, refusal) = (self.fit(), self.refusal());
            self.store(storage, element, &quote!(#fit::shrink(#raw, #refusal)))
        })
    }

    /// `storage` with `value` in the field, where one expression can say that.
    pub fn written(&self, storage: &TokenStream, value: &TokenStream) -> Option<TokenStream> {
        let (place, raw) = (self.simple_place()?, self.item.encode(value.clone()));
        if !self.field.may_narrow() {
            return Some(quote!(#place::store(#storage, #raw as _)));
        }
        let refusal = self.refusal();
        Some(quote!(#place::write(#storage, #raw, #refusal)))
    }

    /// What a setter panics with.
    fn refusal(&self) -> String {
        let Field { name, bits, at, shift, .. } = self.field;
        let width = match (bits, at) {
            (Some(bits), _) => Some(format!("bits = {bits}")),
            (_, Some(at)) if !at.ranges.is_empty() => Some(format!("at = {}", at.written)),
            _ => None,
        };
        let options =
            Vec::from_iter(width.into_iter().chain(shift.iter().map(|n| format!("shift = {n}"))));
        format!(
            "the value does not fit `{}::{name}`, which has `{}`",
            self.holder.name,
            options.join(", ")
        )
    }

    /// The `default` or `fixed` value, if it is a bare number.
    pub fn preset_number(&self) -> Option<(bool, TokenStream)> {
        bare_number(&self.field.preset.as_ref()?.value).filter(|_| self.depth() == 0)
    }

    /// Statements that write the `default` or `fixed` value, if there is one. They cut a value
    /// that does not fit, since a rule reports it with a better message.
    pub fn write_preset(&self, storage: &TokenStream) -> Option<TokenStream> {
        self.field.preset.as_ref()?;
        let (place, preset) = (&self.places[0], self.constant("PRESET"));
        if let Some((negative, digits)) = self.preset_number() {
            return Some(self.store(storage, None, &quote!(#place::literal(#negative, #digits))));
        }
        let write = self.each(None, |element, subscripts| {
            let (raw, fit) = (self.item.encode(quote!(value #subscripts)), self.fit());
            let stored = if self.field.may_narrow() { quote!(#fit::cut(#raw)) } else { raw };
            self.store(storage, element, &stored)
        });
        Some(quote!({ let value = #preset; #write }))
    }

    /// The `Outcome` of the field, or of each innermost element of `row`, by what `outcome` makes of its
    /// number and subscripts.
    fn outcome(
        &self,
        row: Option<&TokenStream>,
        outcome: impl FnOnce(Option<&TokenStream>, TokenStream) -> TokenStream,
    ) -> TokenStream {
        let place = &self.places[0];
        let all =
            self.each(row, |element, subscripts| match (element, outcome(element, subscripts)) {
                (Some(element), outcome) => {
                    quote!(outcome = outcome.and_at(#outcome, #element * #place::SITES);)
                }
                (None, outcome) => outcome,
            });
        if self.depth() == 0 {
            return all;
        }
        quote!({ let mut outcome = __packed::Outcome::OK; #all outcome })
    }

    /// The `Outcome` that tells whether the field's bits are valid, unless they plainly are. `fixed` is a
    /// constant that has the values of the `fixed` fields.
    pub fn check(&self, storage: &TokenStream, fixed: &Ident) -> Option<TokenStream> {
        let place = &self.places[0];
        if self.field.is_fixed() {
            return Some(quote!(#place::differs(&#storage, &#fixed)));
        }
        let checker = self.item.checker.as_ref()?;
        Some(self.outcome(None, |element, _| {
            let raw = self.load(storage, element);
            let skip = element.map(|_| quote!(if #place::IS_TOTAL { __packed::Outcome::OK } else));
            if skip.is_some() {
                quote!(#skip { #checker::check(#raw) })
            } else {
                quote!(#checker::check(#raw))
            }
        }))
    }

    /// The `Outcome` that tells whether `value` fits the field, or one row of it.
    pub fn fits(&self, row: Option<&TokenStream>, value: &TokenStream) -> TokenStream {
        let room =
            if self.field.may_narrow() { self.places[0].to_token_stream() } else { quote!(()) };
        self.outcome(row, |_, subscripts| self.item.fits(&room, quote!(#value #subscripts)))
    }
}

/// The first fault among the `outcomes` of fields, as one of their holder.
pub fn first_fault<'a>(outcomes: impl Iterator<Item = (&'a Site<'a>, TokenStream)>) -> TokenStream {
    let links = outcomes.map(|(Site { places, .. }, outcome)| {
        let place = &places[0];
        quote!(.and::<#place>(#outcome))
    });
    quote!(__packed::Outcome::OK #(#links)*)
}

/// Reads `15` or `-1`, as whether it is negative and its digits.
pub fn bare_number(value: &TokenStream) -> Option<(bool, TokenStream)> {
    match &value.clone().into_iter().collect::<Vec<_>>()[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            bare_number(&group.stream())
        }
        [TokenTree::Punct(minus), digits] if minus.as_char() == '-' => {
            bare_number(&digits.to_token_stream()).map(|(negative, digits)| (!negative, digits))
        }
        [TokenTree::Literal(literal)] => match syn::Lit::new(literal.clone()) {
            syn::Lit::Int(int)
                if int.suffix().is_empty() && !int.base10_digits().starts_with('-') =>
            {
                Some((false, int.into_token_stream()))
            }
            _ => None,
        },
        _ => None,
    }
}

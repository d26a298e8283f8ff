//! The expressions that read, write and check one field, in a place called `raw`.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

use super::model::{Field, Struct};
use super::parse::bare_number;
use crate::common::Alias;

/// A field, with the names of the constants that [`super::table`] declares for it.
pub struct Site<'a> {
    pub owner: &'a Struct<'a>,
    pub field: &'a Field,
    pub index: Literal,
    /// Its type, and then that of the elements of each array level.
    pub types: Vec<Alias>,
    /// How many array levels it has.
    pub depth: usize,
    /// The struct's storage, if the macro can see that it is an integer and so write shifts out.
    pub integer: Option<TokenStream>,
    pub codec: Ident,
    /// Its shift, then with `integer` the mask of the other bits. For an array, its `Elements`.
    pub shift: Ident,
    /// The type that moves its bits, for an array or where there is no `integer`.
    pub place: Ident,
    /// The lengths of its array levels, if it has any.
    pub dims: Ident,
}

/// What becomes of a narrowed value that does not fit.
#[derive(Clone, Copy)]
enum Overflow {
    Panic,
    /// For constants, which a rule checks with a better message.
    Cut,
}

impl<'a> Site<'a> {
    /// One for each of the struct's fields and views.
    pub fn all(owner: &'a Struct<'a>) -> Vec<Self> {
        (0..owner.fields.len()).map(|index| Self::new(owner, index)).collect()
    }

    fn new(owner: &'a Struct<'a>, index: usize) -> Self {
        let field = &owner.fields[index];
        let span = Span::call_site();
        let integer = owner.width.as_ref().and_then(super::model::Width::integer);
        let types = std::iter::once(&field.ty).chain(field.levels().map(|level| &*level.elem));
        let types: Vec<_> = types
            .enumerate()
            .map(|(level, ty)| {
                Alias::if_needed(&format!("__Field{index}Level{level}"), ty, owner.input)
            })
            .collect();

        Self {
            owner,
            field,
            index: Literal::usize_unsuffixed(index),
            depth: types.len() - 1,
            types,
            integer,
            codec: Ident::new(&format!("__Codec{index}"), span),
            shift: Ident::new(&format!("__AT_{index}"), Span::call_site()),
            place: Ident::new(&format!("__Place{index}"), span),
            dims: Ident::new(&format!("__DIMS_{index}"), span),
        }
    }

    /// The field's type, or that of its innermost elements.
    pub fn item(&self) -> &Alias {
        &self.types[self.depth]
    }

    /// [`Self::item`], behind the gate. Only the table of fields and the rules name it unchecked.
    pub fn checked_item(&self) -> TokenStream {
        let item = self.item();
        quote!(__layout::Checked<#item, __Gate>)
    }

    /// `<Item as Packed>::name`.
    pub fn fact(&self, name: TokenStream) -> TokenStream {
        let item = self.checked_item();
        quote!(<#item as __packed::Packed>::#name)
    }

    pub fn shape(&self) -> TokenStream {
        let codec = &self.codec;
        if self.field.bits.is_some() { quote!(#codec::SHAPE) } else { self.fact(quote!(SHAPE)) }
    }

    fn load(&self, raw: &TokenStream, element: Option<&TokenStream>) -> TokenStream {
        let Self { shift, place, .. } = self;
        match (element, &self.integer) {
            (Some(element), _) => quote!(#place::get(&#raw, #shift.shift(#element), #shift.bits)),
            (None, Some(_)) => quote!((#raw >> #shift.0) as _),
            (None, None) => quote!(#place::get(&#raw)),
        }
    }

    fn store(
        &self,
        raw: &TokenStream,
        element: Option<&TokenStream>,
        bits: &TokenStream,
    ) -> TokenStream {
        let Self { shift, place, .. } = self;
        match (element, &self.integer) {
            (Some(element), _) => {
                quote!(#place::set(&mut #raw, #shift.shift(#element), #shift.bits, #bits);)
            }
            (None, Some(integer)) => {
                quote!(#raw = #raw & #shift.1 | (#bits as #integer) << #shift.0;)
            }
            (None, None) => quote!(#place::set(&mut #raw, #bits);),
        }
    }

    fn shift_of(&self, element: Option<&TokenStream>) -> TokenStream {
        let shift = &self.shift;
        element.map_or_else(|| quote!(#shift.0), |element| quote!(#shift.shift(#element)))
    }

    /// The length of each array level below `row`, with a name for its index.
    fn inner_levels(&self, row: Option<&TokenStream>) -> Vec<(Ident, TokenStream)> {
        let dims = &self.dims;
        (usize::from(row.is_some())..self.depth)
            .map(|level| (format_ident!("__i{level}"), quote!(#dims[#level])))
            .collect()
    }

    /// The number of the innermost element that the indices of `levels` pick within `row`.
    fn element(row: Option<&TokenStream>, levels: &[(Ident, TokenStream)]) -> Option<TokenStream> {
        levels.iter().fold(row.cloned(), |outer, (index, len)| {
            Some(outer.map_or_else(|| quote!(#index), |outer| quote!((#outer) * #len + #index)))
        })
    }

    /// Runs `body` for each innermost element of `row`, or once if the field is no array. `body` is
    /// given the element's number and the subscripts that reach it.
    fn each(
        &self,
        row: Option<&TokenStream>,
        body: impl FnOnce(Option<&TokenStream>, TokenStream) -> TokenStream,
    ) -> TokenStream {
        if self.depth == 0 {
            return body(None, TokenStream::new());
        }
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
    pub fn read(&self, raw: &TokenStream, row: Option<&TokenStream>) -> TokenStream {
        let levels = if self.depth == 0 { Vec::new() } else { self.inner_levels(row) };
        let (codec, bits) = (&self.codec, self.load(raw, Self::element(row, &levels).as_ref()));
        levels.iter().rev().fold(quote!(#codec::decode(#bits)), |item, (index, _)| {
            quote!({
                let mut __items = __packed::Items::EMPTY;
                while let __layout::Some(#index) = __items.vacancy() {
                    __items.push(#item);
                }
                __items.finish()
            })
        })
    }

    /// Statements that put `value` in the field, or in one row of it.
    pub fn write(
        &self,
        raw: &TokenStream,
        row: Option<&TokenStream>,
        value: &TokenStream,
    ) -> TokenStream {
        self.write_with(raw, row, value, Overflow::Panic)
    }

    fn write_with(
        &self,
        raw: &TokenStream,
        row: Option<&TokenStream>,
        value: &TokenStream,
        overflow: Overflow,
    ) -> TokenStream {
        let codec = &self.codec;
        self.each(row, |element, subscripts| {
            let bits = match (&self.field.bits, overflow) {
                (Some(bits), Overflow::Panic) => {
                    let (owner, name, bits) = (self.owner.ident, &self.field.name, &bits.written);
                    let refusal = format!(
                        "the value does not fit `{owner}::{name}`, which has `bits = {bits}`"
                    );
                    quote!(#codec::narrow(#value #subscripts, #refusal))
                }
                _ => quote!(#codec::encode(&#value #subscripts)),
            };
            self.store(raw, element, &bits)
        })
    }

    /// The constant that holds the `default` or `fixed` value, unless that is a bare number.
    pub fn preset_const(&self) -> TokenStream {
        let name = format_ident!("__PRESET_{}", self.index.to_string());
        quote!(#name)
    }

    /// The `default` or `fixed` value, if it is a bare number.
    pub fn preset_number(&self) -> Option<(bool, TokenStream)> {
        bare_number(&self.field.preset.as_ref()?.value).filter(|_| self.depth == 0)
    }

    /// Statements that give the field its value in `new()`.
    pub fn write_start(&self, raw: &TokenStream) -> TokenStream {
        let shape = self.shape();
        if let Some((negative, digits)) = self.preset_number() {
            let cast = self.integer.is_none().then(|| quote!(as _));
            self.store(raw, None, &quote!(__packed::literal(#shape, #negative, #digits) #cast))
        } else if self.field.preset.is_some() {
            let write = self.write_with(raw, None, &quote!(__value), Overflow::Cut);
            let preset = self.preset_const();
            quote!({ let __value = #preset; #write })
        } else if self.field.bits.is_some() {
            TokenStream::new()
        } else {
            let start = self.fact(quote!(START));
            let write = self.each(None, |element, _| self.store(raw, element, &start));
            if self.depth == 0 { write } else { quote!(if #shape.is_preset() { #write }) }
        }
    }

    /// Statements that add to `outcome` whether the field's bits are valid.
    pub fn check(&self, raw: &TokenStream) -> TokenStream {
        let index = &self.index;
        if self.field.is_fixed() {
            let place = quote!(__packed::Placed::<__Raw, (), { __FIELDS[#index].shift() }, { __FIELDS[#index].bits() }>);
            return quote!(outcome = outcome.and(#place::differs(&#raw, &__START), const { __FIELDS[#index].shift() }););
        }
        if self.field.bits.is_some() {
            return TokenStream::new();
        }
        let check = self.each(None, |element, _| {
            let (checker, bits, shift) =
                (self.fact(quote!(Checker)), self.load(raw, element), self.shift_of(element));
            quote!(outcome = outcome.and(#checker::check(#bits), #shift);)
        });
        let shape = self.shape();
        if self.depth == 0 { check } else { quote!(if !#shape.total { #check }) }
    }

    /// Statements that add to `outcome` whether `value` fits the field, or one row of it.
    pub fn fits(&self, row: Option<&TokenStream>, value: &TokenStream) -> TokenStream {
        let codec = &self.codec;
        self.each(row, |element, subscripts| {
            let shift = self.shift_of(element);
            quote!(outcome = outcome.and(#codec::fits(&#value #subscripts), #shift);)
        })
    }
}

/// An expression for the outcome of some statements of [`Site::check`] or [`Site::fits`].
pub fn outcome(statements: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    let statements = statements.into_iter();
    quote!({
        let mut outcome = __packed::Outcome::OK;
        #(#statements)*
        outcome
    })
}

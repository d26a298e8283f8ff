//! Expands a wrapper: its conversions, and its traits.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{Expr, ExprLit, Lit, Type, TypeArray};

use super::model::Wrapper;
use super::{accessors, fields};
use crate::common::tokens::{ends, enforce, ungroup};
use crate::common::{Header, Runtime};

/// How generated code reaches the lanes.
struct Access {
    /// The runtime's reason to believe that the storage has them.
    proof: TokenStream,
    elem: TokenStream,
    /// The runtime type that does it.
    lanes: TokenStream,
    /// Checks the storage and the names. A generic wrapper's lanes are counted for each use instead,
    /// by the functions that reach them.
    rule: Option<TokenStream>,
}

impl Access {
    fn of(wrapper: &Wrapper<'_>) -> Self {
        let (storage, len) = (&wrapper.storage, wrapper.len());
        let (span, is_generic) = (ends(storage).0, !wrapper.input.generics.params.is_empty());
        // A generic storage is checked by a bound, and any other once, by `__Gate`.
        let checked =
            if is_generic { quote!(#storage) } else { quote!(__layout::Checked<#storage, __Gate>) };
        let (proof, elem, count) = match (&wrapper.elem, ungroup(storage)) {
            (Some(elem), _) => (
                quote!(__lanes::Cast),
                elem.clone(),
                quote_spanned!(span=> <__lanes::Cast as __lanes::Proof<#storage, #elem>>::LANES),
            ),
            (None, Type::Array(array)) => {
                (quote!(__lanes::Own), array.elem.to_token_stream(), quote!(0))
            }
            (None, _) => (
                quote!(__lanes::Own),
                quote!(<#checked as __lanes::Storage>::Elem),
                quote_spanned!(span=> <#storage as __lanes::Storage>::LANES),
            ),
        };
        let lanes = quote!(__lanes::Lanes::<#proof, #checked, #elem, #len>);
        let rule = (!is_generic).then(|| {
            let rule = enforce(&wrapper.sets[0].tokens, quote!(#lanes::VERDICT));
            quote!(type __Gate = __layout::Gate<{ #count }>; #rule)
        });
        Self { proof, elem, lanes, rule }
    }
}

/// For a wrapper that has mistakes, the check that can still find another.
pub fn checks(wrapper: &Wrapper<'_>, runtime: &Runtime) -> TokenStream {
    let rule = Access::of(wrapper).rule;
    runtime.scope(quote!(use __layout::lanes as __lanes; #rule))
}

pub fn expand(wrapper: &Wrapper<'_>, item: &TokenStream, runtime: &Runtime) -> TokenStream {
    let Wrapper { input, storage, member, .. } = wrapper;
    let (len, Access { proof, elem, lanes, rule }) = (wrapper.len(), Access::of(wrapper));
    let mut header = Header::of(input);
    header.bounds.extend(rule.is_none().then(|| quote!(#proof: __lanes::Proof<#storage, #elem>,)));
    let Header { params, ty, bounds } = &header;
    // Lanes without names are zeroed. Only where there are none can the lanes be of any type at all.
    let is_whole = wrapper.elem.is_none()
        && matches!(ungroup(storage), Type::Array(TypeArray { len: Expr::Lit(ExprLit { lit: Lit::Int(n), .. }), .. }) if n.base10_digits() == len.to_string());
    let (build, buildable) = if is_whole {
        (quote!(whole), TokenStream::new())
    } else {
        (quote!(padded), quote!(for<'__a> #elem: __layout::Zeroable,))
    };
    let mutation = (!wrapper.read_only).then(|| {
        quote! {
            impl<#params> #ty where #bounds {
                /// Borrows the named lanes, to change them.
                #[inline(always)]
                pub const fn as_lanes_mut(&mut self) -> &mut [#elem; #len] { #lanes::get_mut(&mut self.#member) }
            }

            impl<#params> __layout::ops::IndexMut<__layout::usize> for #ty where #bounds {
                #[inline(always)]
                #[track_caller]
                fn index_mut(&mut self, index: __layout::usize) -> &mut #elem { __layout::ops::IndexMut::index_mut(Self::as_lanes_mut(self), index) }
            }
        }
    });
    let accessors = accessors::expand(wrapper, &lanes, &elem);
    let fields = (!wrapper.no_fields).then(|| fields::expand(wrapper, &header, &elem));
    let forms = forms(&header, &elem, len, &buildable);
    let items = runtime.scope(quote! {
        use __layout::{lanes as __lanes, shader as __shader, wire as __wire};

        #rule

        impl<#params> #ty where #bounds {
            /// Takes a value for each named lane. Any other lanes are zero.
            #[inline(always)]
            pub const fn from_lanes(lanes: [#elem; #len]) -> Self where #buildable { Self { #member: #lanes::#build(lanes) } }

            /// Borrows the named lanes.
            #[inline(always)]
            pub const fn as_lanes(&self) -> &[#elem; #len] { #lanes::get(&self.#member) }
        }

        impl<#params> #ty where #bounds for<'__a> #elem: __layout::Copy {
            /// Puts `value` in each named lane.
            #[inline(always)]
            pub const fn splat(value: #elem) -> Self where #buildable { Self::from_lanes([value; #len]) }

            /// The named lanes.
            #[inline(always)]
            pub const fn to_lanes(&self) -> [#elem; #len] { *self.as_lanes() }

            #accessors
        }

        impl<#params> __layout::ops::Index<__layout::usize> for #ty where #bounds {
            type Output = #elem;

            #[inline(always)]
            #[track_caller]
            fn index(&self, index: __layout::usize) -> &#elem { __layout::ops::Index::index(Self::as_lanes(self), index) }
        }

        impl<#params> __layout::convert::From<[#elem; #len]> for #ty where #bounds #buildable {
            #[inline(always)]
            fn from(lanes: [#elem; #len]) -> Self { Self::from_lanes(lanes) }
        }

        impl<#params> __layout::convert::From<#ty> for [#elem; #len] where #bounds for<'__a> #elem: __layout::Copy {
            #[inline(always)]
            fn from(value: #ty) -> Self { *<#ty>::as_lanes(&value) }
        }

        #mutation
        #fields
        #forms
    });
    let repr = input
        .attrs
        .iter()
        .all(|attr| !attr.path().is_ident("repr"))
        .then(|| quote!(#[repr(transparent)]));
    quote!(#repr #item #items)
}

/// The wire form and, for 2 to 4 lanes, the shader layout: those of the array of named lanes.
fn forms(
    Header { params, ty, bounds }: &Header,
    elem: &TokenStream,
    len: usize,
    buildable: &TokenStream,
) -> TokenStream {
    let array = quote!([#elem; #len]);
    let vector = quote!(<#array as __shader::ShaderType<__R, __shader::AsVector>>);
    let shader = (2..=4).contains(&len).then(|| {
        quote! {
            impl<#params __R: __shader::Rule, __M: __shader::Mark> __shader::ShaderType<__R, __M> for #ty
            where
                #bounds #buildable
                for<'__a> #elem: __shader::Component,
                #array: __shader::ShaderType<__R, __shader::AsVector>,
            {
                type Leaf = #vector::Leaf;
                const SHAPE: &'static __shader::Shape = #vector::SHAPE;

                #[inline(always)]
                fn store(value: &Self, out: &mut [__layout::u8], at: __layout::usize, step: __layout::usize) -> __layout::Result<(), __shader::Fault> {
                    #vector::store(Self::as_lanes(value), out, at, step)
                }

                #[inline(always)]
                fn load(bytes: &[__layout::u8], at: __layout::usize, step: __layout::usize) -> __layout::Result<Self, __shader::Fault> {
                    #vector::load(bytes, at, step).map(Self::from_lanes)
                }
            }
        }
    });
    quote! {
        impl<#params> __wire::Encode for #ty where #bounds for<'__a> #array: __wire::Encode {
            const SIZE: __layout::Option<__layout::usize> = <#array as __wire::Encode>::SIZE;
            const INHERITS_ORDER: __layout::bool = <#array as __wire::Encode>::INHERITS_ORDER;

            #[inline]
            fn encode_to(&self, writer: &mut impl __layout::Writer, order: __layout::Endian) -> __layout::Result<(), __wire::Error> {
                __wire::Encode::encode_to(Self::as_lanes(self), writer, order)
            }
        }

        impl<'__de, #params> __wire::Decode<'__de> for #ty where #bounds #buildable #array: __wire::Decode<'__de> {
            const SIZE: __layout::Option<__layout::usize> = <#array as __wire::Decode<'__de>>::SIZE;
            const INHERITS_ORDER: __layout::bool = <#array as __wire::Decode<'__de>>::INHERITS_ORDER;

            #[inline]
            fn decode_from(decoder: &mut __wire::Decoder<'__de, '_, impl __layout::Reader>, order: __layout::Endian) -> __layout::Result<Self, __wire::Error> {
                <#array as __wire::Decode<'__de>>::decode_from(decoder, order).map(Self::from_lanes)
            }
        }

        #shader
    }
}

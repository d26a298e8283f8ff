//! Expands the padded twin of a struct.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::Member;
use syn::ext::IdentExt;

use super::checks;
use super::model::Struct;
use crate::common::tokens::{at, enforce, member_name, rewrite, type_text};

/// The twin's declaration, and the items that go beside `__SHAPE`.
pub fn expand(item: &Struct<'_>) -> (TokenStream, TokenStream) {
    // The declaration stands outside the scope that names the fields' types, and reaches them
    // through this trait. It is private, since they may be.
    let parts = format_ident!("__{}", item.twin, span = proc_macro2::Span::call_site());
    let (types, impls) = (field_types(item, &parts), impls(item, &parts));
    (declaration(item, &parts), quote!(#types #impls))
}

/// `<Struct as Parts<index>>`: the padding before field `index`, and that field's type.
fn part(item: &Struct<'_>, parts: &Ident, index: usize) -> TokenStream {
    let ident = &item.input.ident;
    quote!(<#ident as #parts<#index>>)
}

fn declaration(item: &Struct<'_>, parts: &Ident) -> TokenStream {
    let fields = item.fields.iter().enumerate().map(|(index, field)| {
        let name = match &field.member {
            Member::Named(name) => as_ours(name),
            Member::Unnamed(number) => format_ident!("field_{}", number.index).into_token_stream(),
        };
        let (padding, part, vis) = (format_ident!("__pad{index}"), part(item, parts, index), as_ours(&field.syntax.vis));
        let (own, ty) = (member_name(&field.member), type_text(&field.syntax.ty));
        let docs = format!(" `{own}: {ty}`, with the padding that lies within it.");
        quote!(#padding: [::core::primitive::u8; #part::GAP], #[doc = #docs] #vis #name: #part::Type,)
    });
    let (vis, twin, name, rule) =
        (&item.input.vis, &item.twin, item.input.ident.unraw(), item.rule.ident());
    let docs = format!(
        " [`{name}`] as `{rule}` lays it out, in the host's byte order. Its padding is zeroed."
    );
    // The last field is always an array, which is plainly `Sized`. Checking the implementations of
    // `ShaderType` asks that of the twin, and its field types are worked out through them: a cycle.
    let tail = part(item, parts, item.fields.len());
    quote! {
        trait #parts<const INDEX: ::core::primitive::usize> {
            const GAP: ::core::primitive::usize;
            type Type;
        }

        #[doc = #docs]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq)]
        #[repr(C)]
        #vis struct #twin {
            #(#fields)*
            __tail: [::core::primitive::u8; #tail::GAP],
        }
    }
}

fn field_types(item: &Struct<'_>, parts: &Ident) -> TokenStream {
    let ident = &item.input.ident;
    let part = |index: usize| {
        let gap =
            if item.is_newtype() { quote!(0) } else { quote!(__shader::gap(__SHAPE, #index)) };
        let Some(field) = item.fields.get(index) else {
            return quote!(impl #parts<#index> for #ident { const GAP: __layout::usize = #gap; type Type = (); });
        };
        let (levels, member) = (format_ident!("__LEVELS_{index}"), checks::member(item, index));
        let (qualified, lens) =
            (field.qualified(), (0..4_usize).map(|level| quote!({ #levels.lens[#level] })));
        quote! {
            const #levels: __shader::Levels = __shader::Levels::of(#member.shape);

            impl #parts<#index> for #ident {
                const GAP: __layout::usize = #gap;
                type Type = <__shader::Rank<{ #levels.rank }> as __shader::Nest<#qualified::Leaf, #(#lens),*>>::Type;
            }
        }
    };
    (0..=item.fields.len()).map(part).collect()
}

fn impls(item: &Struct<'_>, parts: &Ident) -> TokenStream {
    let (ident, twin) = (&item.input.ident, &item.twin);
    let sizes = (0..=item.fields.len()).map(|index| {
        let part = part(item, parts, index);
        quote!(#part::GAP + __layout::mem::size_of::<#part::Type>())
    });
    let no_padding = enforce(
        ident,
        quote!(__shader::check_twin(__layout::mem::size_of::<#twin>(), &[#(#sizes),*])),
    );
    let shader_type = shader_type(item);
    quote! {
        #no_padding

        // SAFETY: each field is bytes, or a `Leaf` or arrays of one, and a `Leaf` is `Pod`.
        unsafe impl __layout::Zeroable for #twin {}

        // SAFETY: the struct is `repr(C)`, each field is `Pod`, and the rule above shows that they fill it.
        unsafe impl __layout::Pod for #twin {}

        impl __layout::convert::From<&#ident> for #twin {
            #[inline]
            #[track_caller]
            fn from(value: &#ident) -> Self { __shader::into_twin::<__Rule, #ident, Self>(value) }
        }

        impl __layout::convert::From<#ident> for #twin {
            #[inline]
            #[track_caller]
            fn from(value: #ident) -> Self { __shader::into_twin::<__Rule, #ident, Self>(&value) }
        }

        impl __layout::default::Default for #twin {
            #[inline]
            fn default() -> Self { __layout::Zeroable::zeroed() }
        }

        #shader_type
    }
}

/// The user's tokens as the macro's own code, in which no lint minds that a public field names a private trait.
fn as_ours(tokens: impl ToTokens) -> TokenStream {
    rewrite(tokens.into_token_stream(), &mut |mut tokens| {
        tokens.iter_mut().for_each(|token| token.set_span(at(token.span())));
        tokens
    })
}

fn shader_type(item: &Struct<'_>) -> TokenStream {
    let (ident, twin) = (&item.input.ident, &item.twin);
    quote! {
        #[automatically_derived]
        impl<__M: __shader::Mark> __shader::ShaderType<__Rule, __M> for #twin {
            type Leaf = <#ident as __shader::ShaderType<__Rule, __M>>::Leaf;
            const SHAPE: &'static __shader::Shape = __SHAPE;

            #[inline]
            fn store(value: &Self, out: &mut [__layout::u8], at: __layout::usize, step: __layout::usize) -> __layout::Result<(), __shader::Fault> {
                __shader::store_twin(value, __SHAPE, out, at, step)
            }

            #[inline]
            fn load(bytes: &[__layout::u8], at: __layout::usize, step: __layout::usize) -> __layout::Result<Self, __shader::Fault> {
                __shader::load_twin(__SHAPE, bytes, at, step)
            }

            fn send(value: &Self, writer: &mut impl __layout::Writer) -> __layout::Result<(), __shader::Fault> {
                __shader::send_twin(value, __SHAPE, writer)
            }

            fn receive(reader: &mut impl __layout::Reader) -> __layout::Result<Self, __shader::Fault> {
                __shader::receive_twin(__SHAPE, reader)
            }

            #[inline]
            fn as_bytes(values: &[Self]) -> __layout::Option<&[__layout::u8]> {
                __shader::twin_bytes(values)
            }
        }
    }
}

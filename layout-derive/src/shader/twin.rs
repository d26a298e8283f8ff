//! Expands the padded twin of a struct.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::Member;
use syn::ext::IdentExt;

use super::model::Struct;
use crate::common::Companion;
use crate::common::tokens::{at, enforce, member_name, type_text};

/// The twin's declaration, and the items that go beside `__SHAPE`.
pub fn expand(item: &Struct<'_>, twin: &mut Companion) -> (TokenStream, TokenStream) {
    let ident = &item.input.ident;
    let (mut fields, mut levels) = (Vec::new(), Vec::new());
    for (index, field) in item.fields.iter().enumerate() {
        let name = match &field.member {
            // rustc has reported a repeated name once already.
            Member::Named(name)
                if item.fields[..index].iter().all(|earlier| earlier.member != field.member) =>
            {
                at_macro(name.clone())
            }
            _ => format_ident!("field_{index}"),
        };
        let (padding, own, qualified) =
            (format_ident!("__pad{index}"), format_ident!("__LEVELS_{index}"), field.qualified());
        let lens = (0..4_usize).map(|level| quote!({ #own.lens[#level] }));
        let types = [
            gap(item, index),
            quote!(<__shader::Rank<{ #own.rank }> as __shader::Nest<#qualified::Leaf, #(#lens),*>>::Type),
        ];
        let [gap, value] = types.map(|ty| twin.field_type(ty));
        let (vis, docs) = (
            Companion::visibility(&field.syntax.vis),
            format!(
                " `{}: {}`, with the padding that lies within it.",
                member_name(&field.member),
                type_text(&field.syntax.ty)
            ),
        );
        fields.push(quote!(pub(super) #padding: #gap, #[doc = #docs] #vis #name: #value,));
        levels
            .push(quote!(const #own: __shader::Levels = __shader::Levels::of(#qualified::SHAPE);));
    }
    let (vis, name, rule) =
        (Companion::visibility(&item.input.vis), ident.unraw(), item.rule.ident());
    let docs = format!(
        " [`{name}`](super::{name}) as `{rule}` lays it out, in the host's byte order. Its padding is zeroed."
    );
    // The last field is spelt as an array, which is plainly `Sized`. Checking the implementations of
    // `ShaderType` asks that of the twin, and its field types are worked out through them: a cycle.
    let tail = twin.field_type(gap(item, item.fields.len()));
    let tail = quote!([::core::primitive::u8; ::core::mem::size_of::<#tail>()]);
    let own = twin.ident();
    let declaration = quote! {
        #[doc = #docs]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq)]
        #[repr(C)]
        #vis struct #own {
            #(#fields)*
            pub(super) __tail: #tail,
        }
    };
    let (declaration, impls) = (twin.declare(&item.input.vis, &declaration), twin.impls());
    let types = twin.types();
    let no_padding = enforce(
        ident,
        quote!(__shader::check_twin(__layout::mem::size_of::<#twin>(), &[#(__layout::mem::size_of::<#types>()),*])),
    );
    let shader_type = shader_type(item, twin);
    let items = quote! {
        #impls
        #(#levels)*
        #no_padding

        // SAFETY: each field is `Pod`, by the bounds of `Nest`.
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
    };
    (declaration, items)
}

fn at_macro(mut name: Ident) -> Ident {
    name.set_span(at(name.span()));
    name
}

/// The type of the padding before field `index`.
fn gap(item: &Struct<'_>, index: usize) -> TokenStream {
    let len = if item.is_newtype() { quote!(0) } else { quote!(__shader::gap(__SHAPE, #index)) };
    quote!([__layout::u8; #len])
}

fn shader_type(item: &Struct<'_>, twin: &Companion) -> TokenStream {
    let ident = &item.input.ident;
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

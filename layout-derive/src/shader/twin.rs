//! Expands the padded twin of a struct.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::Member;

use super::model::Struct;
use crate::common::Runtime;
use crate::common::tokens::{at, enforce, member_name};

/// The twin's declaration, and the items that go beside `__SHAPE`.
pub fn expand(item: &Struct<'_>, runtime: &Runtime) -> (TokenStream, TokenStream) {
    let (ident, vis, twin, rule) =
        (&item.input.ident, &item.input.vis, item.twin_ident(), item.rule.ident());
    let (import, private) = runtime.import(&twin);
    // The declaration stands outside the scope that has the constants, and reaches them through a trait.
    let part =
        |index: usize| quote!(<#ident as #private::shader::Part<#private::shader::#rule, #index>>);
    let (mut fields, mut sizes, mut parts) = (Vec::new(), Vec::new(), Vec::new());
    for (index, field) in item.fields.iter().enumerate() {
        let (vis, ty, part, mark) =
            (&field.syntax.vis, &field.ty, part(index), format_ident!("{}", field.mark));
        let name = match &field.member {
            // rustc has reported a repeated name once already.
            Member::Named(name)
                if item.fields[..index].iter().all(|earlier| earlier.member != field.member) =>
            {
                at_macro(name.clone())
            }
            _ => format_ident!("field_{index}"),
        };
        let padding = format_ident!("__pad{index}");
        let docs =
            format!(" `{}`, with the padding that lies within it.", member_name(&field.member));
        let bound =
            quote!(#private::shader::ShaderType<#private::shader::#rule, #private::shader::#mark>);
        let leaf = quote!(<#private::Checked<#ty, #private::Gate<{ #part::LEVELS.rank }>> as #bound>::Leaf);
        let lens = (0..4_usize).map(|level| quote!({ #part::LEVELS.lens[#level] }));
        let rank = quote!(#private::shader::Rank<{ #part::LEVELS.rank }>);
        let value = quote!(<#rank as #private::shader::Nest<#leaf, #(#lens),*>>::Type);
        fields
            .push(quote!(#padding: [#private::u8; #part::GAP], #[doc = #docs] #vis #name: #value,));
        sizes.push(quote!(twin.#padding.len(), __layout::mem::size_of_val(&twin.#name),));
        let shape = if item.is_newtype() {
            quote!(__SHAPE)
        } else {
            quote!(__SHAPE.members()[#index].shape)
        };
        let gap = gap(item, index);
        parts.push(quote! {
            impl __shader::Part<__Rule, #index> for #ident {
                const GAP: __layout::usize = #gap;
                const LEVELS: __shader::Levels = __shader::Levels::of(#shape);
            }
        });
    }
    let (count, docs) = (
        item.fields.len(),
        format!(
            " [`{ident}`] as `{rule}` lays it out, in the host's byte order. Its padding is zeroed."
        ),
    );
    let (tail, tail_gap) = (part(count), gap(item, count));
    let declaration = quote! {
        #import
        #[doc = #docs]
        #[derive(#private::Clone, #private::Copy, #private::Debug, #private::PartialEq)]
        #[repr(C)]
        #vis struct #twin {
            #(#fields)*
            __tail: [#private::u8; #tail::GAP],
        }
    };
    let sum = quote!(&{
        let twin: #twin = __shader::zeroed();
        [#(#sizes)* twin.__tail.len()]
    });
    let no_padding =
        enforce(ident, quote!(__shader::check_twin(__layout::mem::size_of::<#twin>(), #sum)));
    let shader_type = shader_type(item, &twin);
    let items = quote! {
        #(#parts)*

        impl __shader::Part<__Rule, #count> for #ident {
            const GAP: __layout::usize = #tail_gap;
        }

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

fn gap(item: &Struct<'_>, index: usize) -> TokenStream {
    if item.is_newtype() { quote!(0) } else { quote!(__shader::gap(__SHAPE, #index)) }
}

fn shader_type(item: &Struct<'_>, twin: &Ident) -> TokenStream {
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

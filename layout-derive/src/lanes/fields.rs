//! Field syntax. The wrapper dereferences to a struct that has the first set's names as its fields,
//! and that one to the next set's. They implement nothing else, since it would leak through `Deref`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::access::Access;
use super::model::Wrapper;
use crate::common::Header;
use crate::common::tokens::{at, ident};

pub fn expand(wrapper: &Wrapper<'_>, header: &Header, access: &Access<'_>) -> TokenStream {
    let len = wrapper.len();
    let mut items = TokenStream::new();
    // What the next view is reached from: its `impl`, its lane type, and the lanes as they are in memory.
    let (mut source, mut elem) = (header.clone(), access.elem.clone());
    let mut row = quote!([__E; #len]);
    let (mut get, mut get_mut) = (access.get(&quote!(self)), access.get_mut());
    for (index, set) in wrapper.sets.iter().enumerate() {
        let view = format_ident!("__Fields{index}");
        let names = set.names.iter().map(|name| ident(&name.text, at(name.span)));
        let Header { params, ty, bounds } = &source;
        // Each cast is in a function that is generic over the lane type. The user's type may be a
        // macro call that expands differently each time, so two mentions of it need not agree.
        items.extend(quote! {
            #[doc(hidden)]
            #[repr(C)]
            pub struct #view<__E> { #(pub #names: __E),* }

            impl<#params> __layout::ops::Deref for #ty where #bounds {
                type Target = #view<#elem>;

                #[inline(always)]
                fn deref(&self) -> &Self::Target {
                    #[inline(always)]
                    fn __view<__E>(__row: &#row) -> &#view<__E> {
                        // SAFETY: both types are `__E`s in a row, and the view has no more of them.
                        unsafe { &*(__row as *const #row as *const #view<__E>) }
                    }
                    __view(#get)
                }
            }
        });
        items.extend((!wrapper.read_only).then(|| {
            quote! {
                impl<#params> __layout::ops::DerefMut for #ty where #bounds {
                    #[inline(always)]
                    fn deref_mut(&mut self) -> &mut Self::Target {
                        #[inline(always)]
                        fn __view<__E>(__row: &mut #row) -> &mut #view<__E> {
                            // SAFETY: as in `deref`.
                            unsafe { &mut *(__row as *mut #row as *mut #view<__E>) }
                        }
                        __view(#get_mut)
                    }
                }
            }
        }));
        row = quote!(#view<__E>);
        source = Header { params: quote!(__E), ty: row.clone(), bounds: TokenStream::new() };
        (elem, get, get_mut) = (quote!(__E), quote!(self), quote!(self));
    }
    items
}

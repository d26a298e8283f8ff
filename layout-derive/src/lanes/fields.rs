//! Field syntax. The wrapper dereferences to a struct that has the first set's names as its fields,
//! and that one to the next set's. They implement nothing else, since it would leak through `Deref`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::access::Access;
use super::model::Wrapper;
use crate::common::Header;
use crate::common::tokens::{at, ident};

pub fn expand(wrapper: &Wrapper<'_>, header: &Header, access: &Access<'_>) -> TokenStream {
    let (elem, mut items) = (&access.elem, TokenStream::new());
    for (index, set) in wrapper.sets.iter().enumerate() {
        let view = format_ident!("__Fields{index}");
        let names = set.names.iter().map(|name| ident(&name.text, at(name.span)));
        let (params, source, bounds, target, from, from_mut) = match index.checked_sub(1) {
            None => {
                let Header { params, ty, bounds } = header;
                (
                    params.clone(),
                    ty.clone(),
                    bounds.clone(),
                    quote!(#view<#elem>),
                    access.get(&quote!(self)),
                    access.get_mut(),
                )
            }
            Some(previous) => {
                let previous = format_ident!("__Fields{previous}");
                (
                    quote!(__E),
                    quote!(#previous<__E>),
                    TokenStream::new(),
                    quote!(#view<__E>),
                    quote!(self),
                    quote!(self),
                )
            }
        };
        items.extend(quote! {
            #[doc(hidden)]
            #[repr(C)]
            pub struct #view<__E> { #(pub #names: __E),* }

            impl<#params> __layout::ops::Deref for #source where #bounds {
                type Target = #target;

                #[inline(always)]
                fn deref(&self) -> &#target {
                    // SAFETY: both types are lanes in a row, and the target has no more of them.
                    unsafe { &*(#from as *const _ as *const #target) }
                }
            }
        });
        items.extend((!wrapper.read_only).then(|| {
            quote! {
                impl<#params> __layout::ops::DerefMut for #source where #bounds {
                    #[inline(always)]
                    fn deref_mut(&mut self) -> &mut Self::Target {
                        // SAFETY: as in `deref`.
                        unsafe { &mut *(#from_mut as *mut _ as *mut #target) }
                    }
                }
            }
        }));
    }
    items
}

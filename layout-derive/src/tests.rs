//! What must hold of the macros on any input.

mod random;
mod samples;

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse_quote;

use crate::{lanes, packed};

#[test]
fn a_long_array_expands_no_longer_than_a_short_one() {
    let length = |len: TokenStream| {
        packed::derive(&parse_quote!(struct Page { data: [u8; #len] }))
            .to_string()
            .split(' ')
            .count()
    };
    assert_eq!(length(quote!(5000)), length(quote!(5)));
}

#[test]
fn hidden_carries_over_to_the_bits_type_and_the_accessors() {
    let code = packed::derive(&parse_quote! {
        #[doc(alias = "Reg", hidden)]
        struct S { #[doc(hidden)] a: u8, #[doc(alias = "hidden")] b: u8 }
    });
    let code = code.to_string();
    let items = code.split("# [doc (hidden)]").skip(1).map(|rest| {
        let mut words = rest.split(' ').skip_while(|word| !matches!(*word, "fn" | "struct"));
        words.nth(1).unwrap()
    });
    assert_eq!(Vec::from_iter(items), ["SBits", "a", "with_a", "set_a"]);
}

#[test]
fn an_example_in_docs_is_tested_in_one_place() {
    let code = packed::derive(&parse_quote! {
        #[packed(flags, view(#[doc = "view"] b: [u2; 2], at = 0, write_only))]
        struct S { #[doc = "field"] #[packed(bits = 7)] a: u8 }
    });
    let code = code.to_string();
    let counts = |text: &str| {
        [format!("# [doc = {text:?}]"), format!("# [cfg_attr (not (doctest) , doc = {text:?})]")]
            .map(|attribute| code.matches(&attribute).count())
    };
    // The field itself is not part of the expansion.
    assert_eq!((counts("field"), counts("view")), ([0, 5], [1, 3]));
}

/// A type can be a macro call that expands differently each time.
#[test]
fn no_unsafe_code_for_lanes_mentions_the_users_types() {
    let item = quote!(
        struct Pair(fickle!());
    );
    let output = lanes::expand(quote!("xy", "uv", elem = fickle!()), item).to_string();
    let blocks: Vec<_> =
        output.split("unsafe {").skip(1).map(|rest| rest.split_once('}').unwrap().0).collect();
    assert_eq!(blocks.len(), 4);
    for block in blocks {
        assert!(!block.contains("fickle") && block.contains("__E"), "{block}");
    }
}

//! What must hold of the macros on any input.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse_quote;

use crate::{lanes, packed, shader, wire};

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
fn no_options_make_a_macro_panic_or_fall_silent() {
    const WORDS: &str = "u0 u1 i3 u129 u99999999999999999999 msb big inherit flags view bits at default fixed rename other \
        read_only magic size tag varint count prefix rest when pad align check with endian vector row_major offset swizzle \
        elem crate self Self _ r#type a b _0 = = = = , , , , , () (a:u8,at=0) (_:u8) (self:u8) [] 0 1 -1 1.5 'x' 'a b\"\" \"\" \
        \"xy\" \"xx\" \"é\" :: < > | + ! ? . .. : # U8 runtime (runtime) u8 300u8 if size";
    const ITEMS: [&str; 9] = [
        "@ struct r#S { @ a: u8, @ r#fn: [[u4; 2]; 2], @ _b: bool }",
        "@ struct S<'a, T = u8, const N: usize = 1>(@ &'a [T; N]) where T: Copy;",
        "@ struct S(@ wide::f32x4);",
        "@ struct S;",
        "@ #[repr(u8)] enum E { @ A = 1, @ B(@ u8), @ C { @ a: Vec<Self> } }",
        "@ #[repr(packed)] struct S { @ a: u8, @ a: Option<S>, @ b: &'static str }",
        "@ enum E { @ A(@ u8), @ A }",
        "@ enum r#E {}",
        "@ union U { @ a: u8 }",
    ];

    let (mut rng, words) = (fastrand::Rng::with_seed(8), WORDS.split(' ').collect::<Vec<_>>());
    for round in 0..6000 {
        let mut options = || {
            (0..rng.usize(..8).saturating_sub(3))
                .map(|_| words[rng.usize(..words.len())])
                .collect::<Vec<_>>()
                .join(" ")
        };
        let attribute = ["packed", "wire", "shader", "doc"][round % 4];
        let text: String = ITEMS[round % ITEMS.len()]
            .split('@')
            .skip(1)
            .map(|part| format!("#[{attribute}({})]{part}", options()))
            .collect();
        let input = syn::parse_str(&text).unwrap();
        let outputs = match attribute {
            "packed" => vec![packed::derive(&input)],
            "wire" => vec![
                wire::derive(&input, wire::Direction::Encode),
                wire::derive(&input, wire::Direction::Decode),
            ],
            "shader" => vec![shader::derive(&input, shader::Rule::Std140)],
            _ => vec![lanes::expand(options().parse().unwrap(), text.parse().unwrap())],
        };
        assert!(outputs.iter().all(|output| output.to_string().contains("impl")), "{text}");
    }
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

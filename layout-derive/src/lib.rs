//! The macros of `layout-runtime`, which re-exports and documents them.
//!
//! Each macro has a folder and three steps: parse the input into a small model, check the model,
//! and expand it. Mistakes are collected rather than returned, so that one build reports them all.

#![forbid(unsafe_code)]

mod common;
mod lanes;
mod packed;
mod shader;
#[cfg(test)]
mod tests;
mod wire;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

/// Use it through `layout-runtime`, which documents it.
// `bits` is claimed only so that this habit from other crates gets one error, with its remedy.
#[proc_macro_derive(Packed, attributes(packed, bits))]
pub fn derive_packed(input: TokenStream) -> TokenStream {
    packed::derive(&parse_macro_input!(input as DeriveInput)).into()
}

/// Use it through `layout-runtime`, which documents it.
#[proc_macro_derive(Encode, attributes(wire))]
pub fn derive_encode(input: TokenStream) -> TokenStream {
    wire::derive(&parse_macro_input!(input as DeriveInput), wire::Direction::Encode).into()
}

/// Use it through `layout-runtime`, which documents it.
#[proc_macro_derive(Decode, attributes(wire))]
pub fn derive_decode(input: TokenStream) -> TokenStream {
    wire::derive(&parse_macro_input!(input as DeriveInput), wire::Direction::Decode).into()
}

/// Use it through `layout-runtime`, which documents it.
#[proc_macro_derive(Std430, attributes(shader))]
pub fn derive_std430(input: TokenStream) -> TokenStream {
    shader::derive(&parse_macro_input!(input as DeriveInput), shader::Rule::Std430).into()
}

/// Use it through `layout-runtime`, which documents it.
#[proc_macro_derive(Std140, attributes(shader))]
pub fn derive_std140(input: TokenStream) -> TokenStream {
    shader::derive(&parse_macro_input!(input as DeriveInput), shader::Rule::Std140).into()
}

/// Use it through `layout-runtime`, which documents it.
#[proc_macro_derive(ScalarBlock, attributes(shader))]
pub fn derive_scalar_block(input: TokenStream) -> TokenStream {
    shader::derive(&parse_macro_input!(input as DeriveInput), shader::Rule::ScalarBlock).into()
}

/// Use it through `layout-runtime`, which documents it.
#[proc_macro_derive(HlslConstant, attributes(shader))]
pub fn derive_hlsl_constant(input: TokenStream) -> TokenStream {
    shader::derive(&parse_macro_input!(input as DeriveInput), shader::Rule::HlslConstant).into()
}

/// Use it through `layout-runtime`, which documents it.
#[proc_macro_derive(HlslStructured, attributes(shader))]
pub fn derive_hlsl_structured(input: TokenStream) -> TokenStream {
    shader::derive(&parse_macro_input!(input as DeriveInput), shader::Rule::HlslStructured).into()
}

/// Use it through `layout-runtime`, which documents it.
#[proc_macro_attribute]
pub fn lanes(options: TokenStream, item: TokenStream) -> TokenStream {
    lanes::expand(options.into(), item.into()).into()
}

//! The items of `../items.rs` under edition 2021.

#![no_implicit_prelude]
#![forbid(unsafe_code, unused_lifetimes)]
#![deny(
    warnings,
    missing_docs,
    missing_debug_implementations,
    unreachable_pub,
    unused_qualifications,
    rust_2018_idioms
)]
#![deny(clippy::pedantic, clippy::indexing_slicing, clippy::unwrap_used)]

#[path = "../items.rs"]
pub mod items;

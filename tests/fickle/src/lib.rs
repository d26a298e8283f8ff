//! A macro that expands differently each time, as no `macro_rules` can.

use std::sync::atomic::{AtomicBool, Ordering};

use proc_macro::TokenStream;

/// The type `u8` the first time, and `u64` ever after.
#[proc_macro]
pub fn growing(_: TokenStream) -> TokenStream {
    static IS_GROWN: AtomicBool = AtomicBool::new(false);

    if IS_GROWN.swap(true, Ordering::Relaxed) { "u64" } else { "u8" }.parse().unwrap()
}

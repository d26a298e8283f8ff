use layout_runtime::prelude::*;

#[lanes("xy", elem = u32)]
struct V([u8; 8]);

#[lanes("xy", elem = [u8; 3])]
struct W(u64);

fn main() {}

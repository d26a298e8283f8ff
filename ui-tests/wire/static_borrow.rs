use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
struct Name(#[wire(prefix = u8)] &'static str);

fn main() {}

use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(big)]
struct Name(#[wire(prefix = usize)] String);

fn main() {}

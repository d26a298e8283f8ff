use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(align = 4)]
struct Chunk(#[wire(rest)] Vec<u8>);

fn main() {}

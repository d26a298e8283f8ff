use layout_runtime::prelude::*;

struct Chunk(u8);

#[derive(Encode, Decode)]
struct File(#[wire(prefix = u8)] Vec<Chunk>);

fn main() {}

use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(big)]
struct File<'a> {
    magic: &'a [u8; 4],
    #[wire(prefix = u8)]
    chunks: Vec<Chunk>,
}

#[derive(Encode, Decode)]
#[wire(big)]
struct Frame<T: Copy> {
    body: T,
    sum: Checksum,
}

fn main() {}

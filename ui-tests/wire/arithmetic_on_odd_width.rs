use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u8, msb)]
struct Start {
    version: u4,
    words: u4,
}

#[derive(Encode, Decode)]
struct Header {
    start: StartBits,
    #[wire(count = start.words() * 4 - 20)]
    options: Vec<u8>,
}

fn main() {}

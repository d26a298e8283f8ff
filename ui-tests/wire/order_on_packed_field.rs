use layout_runtime::prelude::*;

#[derive(Packed)]
struct Word(u16);

#[derive(Encode, Decode)]
struct Packet {
    #[wire(big)]
    word: Word,
}

fn main() {}

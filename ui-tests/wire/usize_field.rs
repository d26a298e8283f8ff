use layout_runtime::prelude::*;

#[derive(Encode)]
#[wire(big)]
struct Packet {
    len: usize,
}

fn main() {}

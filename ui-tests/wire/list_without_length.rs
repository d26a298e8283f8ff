use layout_runtime::prelude::*;

#[derive(Decode)]
#[wire(big)]
struct Packet {
    data: Vec<u8>,
}

fn main() {}

use layout_runtime::prelude::*;

#[derive(Decode)]
#[wire(big)]
struct Packet {
    #[wire(count = 2)]
    data: u32,
}

fn main() {}

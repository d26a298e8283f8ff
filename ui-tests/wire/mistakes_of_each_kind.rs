use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
struct Packet {
    len: u16,
    #[wire(cuont = len)]
    data: Vec<u8>,
    offset: usize,
    name: String,
    #[wire(align = 3)]
    sum: u8,
}

fn main() {}

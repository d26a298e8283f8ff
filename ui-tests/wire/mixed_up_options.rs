use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
struct Packet {
    len: u8,
    #[wire(prefix = len)]
    a: Vec<u8>,
    #[wire(count = u8)]
    b: Vec<u8>,
    #[wire(prefix = varint)]
    c: Vec<u8>,
    #[wire(pad = len)]
    d: u8,
}

fn main() {}

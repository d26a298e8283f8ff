use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(endian = "big")]
struct Packet {
    len: u8,
    #[wire(if(len > 0))]
    first: Option<u8>,
    #[wire(size = len)]
    data: Vec<u8>,
}

#[derive(Encode, Decode)]
#[wire(tag = u8)]
enum Command {
    #[wire(magic = 1_u8)]
    Stop,
}

fn main() {}

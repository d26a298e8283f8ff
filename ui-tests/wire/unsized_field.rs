use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(size = 4)]
struct Packet {
    kind: u8,
    #[wire(rest)]
    data: [u8],
}

#[derive(Encode, Decode)]
struct Name(#[wire(prefix = u8)] str);

fn main() {}

use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
struct Header {
    #[wire(calc = 2)]
    version: u8,
}

#[derive(Encode, Decode)]
struct Packet {
    header: Header,
    #[wire(when = header.verison >= 2)]
    extra: Option<u8>,
    #[wire(when = header.version)]
    more: Option<u8>,
}

fn main() {}

use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
struct Packet {
    flags: u8,
    #[wire(when = flags % 2)]
    extra: Option<u8>,
    #[wire(check = 1..=3)]
    version: u8,
}

fn main() {}

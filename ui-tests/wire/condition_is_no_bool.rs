use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
struct Packet {
    flags: u8,
    #[wire(when = flags & 1)]
    extra: Option<u8>,
}

fn main() {}

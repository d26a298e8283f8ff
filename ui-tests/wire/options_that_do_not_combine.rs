use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(big)]
struct Packet {
    len: u8,
    #[wire(skip, when = len > 0)]
    cache: Option<u8>,
    #[wire(count = len, plus = 1)]
    data: Vec<u8>,
    #[wire(prefix = u8, byte_prefix = u16, plus = 2)]
    both: Vec<u16>,
    #[wire(fill = 0xFF)]
    filled: u8,
    #[wire(until = "\n")]
    line: String,
    #[wire(bytes = u16)]
    typed: String,
    #[wire(byte_prefix = len)]
    named: String,
    #[wire(pad = len + 1)]
    padded: u8,
}

fn main() {}

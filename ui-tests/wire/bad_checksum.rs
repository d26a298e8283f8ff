use layout_runtime::prelude::*;

struct Crc;

#[derive(Encode, Decode)]
struct Frame {
    #[wire(from = data)]
    head: u8,
    #[wire(checksum = Crc, from = data)]
    early: u8,
    data: u8,
    #[wire(checksum = Crc, varint)]
    varying: u32,
    #[wire(checksum = Crc, check = named != 0)]
    named: u8,
}

fn main() {}

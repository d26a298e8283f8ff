use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(big)]
struct Packet {
    #[wire(pad = 1, pad = 2)]
    len: u8,
    #[wire(count = len, prefix = u8)]
    data: Vec<u8>,
    #[wire(rest, varint)]
    tail: Vec<u8>,
}

fn main() {
    let packet: Packet = layout_runtime::from_slice(&[]).unwrap();
    let _ = layout_runtime::to_vec(&packet);
}

use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(big, size = 8)]
struct Packet {
    kind: u8,
    len: u32,
}

#[derive(Encode, Decode)]
#[wire(big, size = 8)]
struct Varying {
    #[wire(varint)]
    len: u32,
}

fn main() {
    let packet: Packet = layout_runtime::from_slice(&[]).unwrap();
    let _ = layout_runtime::to_vec(&packet);
}

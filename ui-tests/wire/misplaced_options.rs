use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(big, count = 1, tag = u8)]
struct Packet {
    #[wire(inherit)]
    len: u8,
}

fn main() {
    let packet: Packet = layout_runtime::from_slice(&[]).unwrap();
    let _ = layout_runtime::to_vec(&packet);
}

use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(big)]
struct Packet {
    data: Vec<u8>,
}

fn main() {
    let packet: Packet = layout_runtime::from_slice(&[]).unwrap();
    let _ = layout_runtime::to_vec(&packet);
}

use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(big)]
struct Packet {
    #[wire(count = len)]
    data: Vec<u8>,
    len: u8,
    #[wire(count = self.len)]
    more: Vec<u8>,
}

fn main() {
    let packet: Packet = layout_runtime::from_slice(&[]).unwrap();
    let _ = layout_runtime::to_vec(&packet);
}

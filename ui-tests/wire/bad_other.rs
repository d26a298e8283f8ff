use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(tag = u8)]
enum Packet {
    #[wire(other)]
    Unknown,
    #[wire(other)]
    Again(u8),
}

fn main() {
    let packet: Packet = layout_runtime::from_slice(&[]).unwrap();
    let _ = layout_runtime::to_vec(&packet);
}

use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
struct Packet {
    kind: u8,
    len: u16,
}

fn main() {
    let packet: Packet = layout_runtime::from_slice(&[]).unwrap();
    let _ = layout_runtime::to_vec(&packet);
}

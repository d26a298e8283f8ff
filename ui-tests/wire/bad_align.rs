use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(big)]
struct Packet {
    kind: u8,
    #[wire(align = 3)]
    len: u32,
}

fn main() {
    let packet: Packet = layout_runtime::from_slice(&[]).unwrap();
    let _ = layout_runtime::to_vec(&packet);
}

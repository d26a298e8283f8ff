use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(big)]
struct Packet {
    version: u8,
    #[wire(when = version > 1)]
    extra: u32,
}

fn main() {
    let packet: Packet = layout_runtime::from_slice(&[]).unwrap();
    let _ = layout_runtime::to_vec(&packet);
}

use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(tag = u8)]
enum Packet {
    #[wire(tag = 1)]
    Ping = 2,
}

fn main() {
    let packet: Packet = layout_runtime::from_slice(&[]).unwrap();
    let _ = layout_runtime::to_vec(&packet);
}

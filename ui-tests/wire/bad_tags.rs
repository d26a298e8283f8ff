use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(tag = u8)]
enum Packet {
    Ping,
    #[wire(tag = 0)]
    Pong,
    Far = 256,
}

fn main() {
    let packet: Packet = layout_runtime::from_slice(&[]).unwrap();
    let _ = layout_runtime::to_vec(&packet);
}

use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(bigg)]
struct Packet {
    len: u8,
    #[wire(cuont = len)]
    data: Vec<u8>,
    #[wire(hidden)]
    cache: u8,
}

fn main() {
    let packet: Packet = layout_runtime::from_slice(&[]).unwrap();
    let _ = layout_runtime::to_vec(&packet);
}

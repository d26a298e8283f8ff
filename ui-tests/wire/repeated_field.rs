use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(big)]
struct Packet {
    len: u8,
    len: u16,
}

#[derive(Encode, Decode)]
#[wire(tag = u8)]
enum Command {
    Stop,
    Stop,
}

fn main() {
    let _ = layout_runtime::from_slice::<Packet>(&[]);
}

use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(big, magic = "PK")]
struct Packet;

#[derive(Encode, Decode)]
#[wire(big, magic = 0xCAFE)]
struct Other;

fn main() {
    let packet: Packet = layout_runtime::from_slice(&[]).unwrap();
    let _ = layout_runtime::to_vec(&packet);
}

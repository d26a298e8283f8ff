use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(big, little)]
struct Packet {
    #[wire(big, endian = ORDER)]
    len: u16,
}

fn main() {
    let packet: Packet = layout_runtime::from_slice(&[]).unwrap();
    let _ = layout_runtime::to_vec(&packet);
}

use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(big, magic = 0x1234_u8)]
struct Packet(u8);

#[derive(Encode, Decode)]
#[wire(tag = u8)]
enum Command {
    #[wire(tag = 256)]
    Stop,
    Go,
}

fn main() {}

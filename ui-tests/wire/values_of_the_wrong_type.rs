use layout_runtime::prelude::*;

const GAP: u32 = 2;
const STOP: u16 = 1;

#[derive(Encode, Decode)]
struct Packet(#[wire(pad = GAP)] u8);

#[derive(Encode, Decode)]
#[wire(tag = u8)]
enum Command {
    #[wire(tag = STOP)]
    Stop,
}

fn main() {}

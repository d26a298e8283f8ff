use layout_runtime::prelude::*;

const ROOM: usize = 6;

#[derive(Encode, Decode)]
struct Point(u8, u8);

#[derive(Encode, Decode)]
#[wire(big)]
struct Header {
    #[wire(bytes = 3)]
    len: u32,
    #[wire(when = len > 0, bytes = ROOM - 1)]
    origin: Option<Point>,
    #[wire(bytes = 2)]
    name: [u8; 4],
}

fn main() {}

use layout_runtime::prelude::*;

struct Plain;

#[derive(Encode, Decode)]
struct Packet(#[wire(byte_prefix = u8)] Plain, #[wire(until = 0)] u8, #[wire(bytes = 4)] Vec<Plain>);

fn main() {}

use layout_runtime::prelude::*;

#[derive(Decode)]
#[wire(args(len: u8))]
struct Body(#[wire(count = len)] Vec<u8>);

#[derive(Decode)]
struct Packet(bool, #[wire(args(_0))] Body);

fn main() {}

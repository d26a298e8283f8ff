use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
struct Extra(u8);

#[derive(Encode, Decode)]
struct Packet(bool, #[wire(when = _0)] Extra);

fn main() {}

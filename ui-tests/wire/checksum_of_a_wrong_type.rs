use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
struct Frame(u8, #[wire(checksum = u8)] u8);

fn main() {}

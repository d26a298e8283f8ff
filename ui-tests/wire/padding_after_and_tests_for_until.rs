use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
struct Entry {
    #[wire(pad_after = 2)]
    kind: u8,
    #[wire(align_after = 4)]
    len: u8,
    #[wire(until = |byte| *byte == 0)]
    name: Vec<u8>,
    #[wire(last = 0)]
    path: Vec<u8>,
}

fn main() {}

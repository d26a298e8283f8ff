use layout_runtime::prelude::*;

#[derive(Packed)]
struct Header {
    kinds: [Option<Kynd>; 2],
}

#[derive(Packed)]
struct Borrowed {
    kind: &u8,
}

fn main() {}

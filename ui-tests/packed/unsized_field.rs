use layout_runtime::prelude::*;

#[derive(Packed)]
struct Frame {
    kind: u8,
    data: [u8],
}

fn main() {}

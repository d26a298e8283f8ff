use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u8)]
struct Header {
    names: [char; 2],
}

fn main() {}

use layout_runtime::prelude::*;

#[derive(Packed)]
struct Header(u8);

impl Header {
    fn pack(&self) {}
}

fn main() {}

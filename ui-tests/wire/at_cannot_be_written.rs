use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
struct Entry {
    offset: u8,
    #[wire(at = offset, until = 0)]
    name: String,
}

fn main() {}

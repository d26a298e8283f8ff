use layout_runtime::prelude::*;

#[derive(Packed)]
struct Header {
    a: u8,
    #[packed(default = true)]
    b: u8,
}

fn main() {}

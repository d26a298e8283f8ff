use layout_runtime::prelude::*;

const WIDTH: u32 = 3;

#[derive(Packed)]
struct Header {
    #[packed(bits = WIDTH)]
    level: u8,
}

fn main() {}

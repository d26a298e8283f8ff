use layout_runtime::prelude::*;

const WIDTH: u32 = 3;

#[derive(Packed)]
struct Header {
    #[packed(bits = WIDTH)]
    level: u8,
}

#[derive(Packed)]
#[packed(u8)]
struct Suffixed {
    #[packed(bits = 4u8)]
    low: u8,
    #[packed(at = 4..=7u32)]
    high: u4,
}

fn main() {}

use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u16)]
struct Status {
    #[packed(readonly)]
    level: u4,
    count: u11,
}

// The widths may be right once these are mended, so nothing is said of them.
#[derive(Packed)]
#[packed(u16)]
struct Narrowed {
    #[packed(bist = 4)]
    level: u8,
    #[packed(read_only bits = 12)]
    count: u16,
}

fn main() {}

use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u8)]
struct Header {
    _reserved: u3,
    ready: bool,
    _reserved: u4,
}

#[derive(Packed)]
struct Pair {
    half: u4,
    half: u8,
}

#[derive(Packed)]
#[packed(u1)]
enum Kind {
    Data,
    Data,
}

fn main() {
    HeaderBits::new().ready();
    PairBits::new().half();
}

use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u16)]
struct Fields {
    #[packed(bits = 9)]
    wide: u8,
    #[packed(fixed = 99)]
    version: u4,
    #[packed(readonly)]
    ready: bool,
    name: String,
}

#[derive(Packed)]
#[packed(u16, mbs)]
struct Width {
    version: u4,
    length: u11,
}

#[derive(Packed)]
#[packed(u2, mbs)]
enum Kind {
    Data = 4,
    Ack,
}

fn main() {}

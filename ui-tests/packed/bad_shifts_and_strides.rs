use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u2)]
enum Mode {
    Off,
    On,
}

#[derive(Packed)]
#[packed(u16)]
struct Crowded {
    #[packed(stride = 3)]
    a: [u4; 4],
}

#[derive(Packed)]
#[packed(u16)]
struct FirstElement {
    #[packed(at = 0..=3)]
    a: [u4; 4],
}

#[derive(Packed)]
#[packed(u16)]
struct Interleaved {
    #[packed(stride = 4)]
    a: [u2; 4],
    #[packed(at = 9)]
    b: bool,
}

#[derive(Packed)]
#[packed(u8)]
struct NoArray {
    #[packed(stride = 8)]
    a: u8,
}

#[derive(Packed)]
#[packed(u8)]
struct NoInteger {
    #[packed(at = 0, shift = 1)]
    a: Mode,
}

#[derive(Packed)]
#[packed(u8)]
struct Odd {
    #[packed(at = 0..=3, shift = 2, default = 6)]
    a: u8,
}

fn main() {}

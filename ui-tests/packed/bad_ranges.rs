use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u2)]
enum Mode {
    Off,
    On,
}

#[derive(Packed)]
#[packed(u16)]
struct Overlapping {
    #[packed(at = [0..=5, 4..=7])]
    a: u16,
}

#[derive(Packed)]
#[packed(u16)]
struct OverAnother {
    a: u4,
    #[packed(at = [8..=11, 3])]
    b: u5,
}

#[derive(Packed)]
#[packed(u16)]
struct Disagrees {
    #[packed(at = 7..=4)]
    a: u3,
    #[packed(at = 8..=10)]
    b: Mode,
}

#[derive(Packed)]
#[packed(u16)]
struct TooWide {
    #[packed(at = 0..=7, shift = 1)]
    a: u8,
}

#[derive(Packed)]
#[packed(u16)]
struct PastTheEnd {
    #[packed(at = [0..=3, 14..=17])]
    a: u8,
}

#[derive(Packed)]
#[packed(u16)]
struct HalfOpen {
    #[packed(at = 0..4)]
    a: u4,
}

fn main() {}

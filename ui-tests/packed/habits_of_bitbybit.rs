use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u2, exhaustive = false)]
enum Speed {
    Slow,
}

#[derive(Packed)]
#[packed(u32, debug)]
struct Ranges {
    #[packed(0..=3, rw)]
    a: u4,
    #[bits(4..=7, r)]
    b: u4,
    #[packed(8, w)]
    c: bool,
    #[bits([9..=11, 31], rw)]
    d: u4,
    #[packed(12..14, rw, stride = 2)]
    e: [u2; 2],
    #[packed(at = 16..=19, rw)]
    f: u4,
    #[packed(bit = 20)]
    g: bool,
    #[packed(bits(21..=22))]
    h: u2,
    #[packed(LOW..=HIGH)]
    i: u2,
}

#[derive(Packed)]
#[packed(u2)]
enum Mode {
    Off,
    On,
}

#[derive(Packed)]
struct Plain {
    mode: Option<Mode>,
}

#[derive(Packed)]
struct Ranged {
    #[packed(at = 0..=3)]
    modes: [Option<Mode>; 2],
}

#[derive(Packed)]
struct Narrowed {
    #[packed(bits = 2)]
    mode: core::option::Option<Mode>,
}

fn main() {
    let _ = PlainBits::new().with_mode(None).mode();
}

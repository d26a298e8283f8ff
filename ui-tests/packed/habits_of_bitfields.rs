use layout_runtime::prelude::*;

#[derive(Packed)]
#[bits = 2]
enum Mode {
    Off,
}

#[derive(Packed)]
#[packed(bytes = 2, filled = false)]
struct Modular {
    #[bits = 2]
    mode: Mode,
    #[packed(skip(setters))]
    busy: bool,
}

#[derive(Packed)]
#[packed(u16, conversion = false)]
struct Sequential {
    #[bits(4, default = 1, access = RO)]
    a: u8,
    #[bits(default = true)]
    b: bool,
    #[packed(3)]
    c: u8,
    #[packed(from = decode)]
    d: u8,
}

fn main() {}

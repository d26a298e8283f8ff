use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u2)]
enum Mode {
    Off,
    On,
}

#[derive(Packed)]
#[packed(u8)]
struct WrongErr {
    #[packed(at = 0)]
    mode: Result<Mode, u8>,
}

#[derive(Packed)]
#[packed(u2)]
struct Clears {
    #[packed(write_1_to_clear)]
    mode: Mode,
}

#[derive(Packed)]
#[packed(u8, default = 0x100)]
struct LargeReset {
    a: u8,
}

#[derive(Packed)]
#[packed(u2, default = 3)]
struct InvalidReset {
    mode: Mode,
}

#[derive(Packed)]
#[packed(u8, default = 0x12)]
struct TwoResets {
    #[packed(default = 3)]
    a: u4,
    b: u4,
}

fn main() {}

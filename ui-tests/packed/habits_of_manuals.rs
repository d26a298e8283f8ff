use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u16)]
struct Colons {
    #[packed(at = 7:4)]
    mode: u4,
    #[packed(at = [11:8, 15])]
    offset: u5,
}

#[derive(Packed)]
#[packed(u1)]
struct Polarity {
    #[packed(write_0_to_clear)]
    done: bool,
}

#[derive(Packed)]
#[packed(u32)]
struct Jump {
    #[packed(shift = 2)]
    offset: i26,
    opcode: u6,
}

fn main() {}

use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u0)]
struct Zero {
    a: u8,
}

#[derive(Packed)]
#[packed(usize)]
struct Word {
    a: u8,
}

#[derive(Packed)]
#[packed(i8)]
struct Signed {
    a: u8,
}

#[derive(Packed)]
#[packed(bits = 8)]
struct Counted {
    a: u8,
}

#[derive(Packed)]
#[packed(8)]
struct Bare {
    a: u8,
}

fn main() {}

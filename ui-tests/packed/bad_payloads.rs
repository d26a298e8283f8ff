use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u8, tag = u2)]
enum TooWide {
    Halt,
    Add { a: u4, b: u3 },
}

#[derive(Packed)]
#[packed(u8, tag = u2)]
enum OverTheTag {
    Push(#[packed(at = 1)] u4),
}

#[derive(Packed)]
#[packed(u8, tag = u2)]
#[repr(u8)]
enum LargeTag {
    Push(u6) = 4,
}

#[derive(Packed)]
#[packed(u8, tag = u1)]
enum Misspelt {
    Push(Regster),
    Name(String),
}

fn main() {}

use layout_runtime::prelude::*;

#[derive(Packed)]
struct Header;

#[derive(Packed)]
#[packed(u1)]
enum Never {}

#[derive(Packed)]
struct Nothing {
    a: [u8; 0],
}

fn main() {}

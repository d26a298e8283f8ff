use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u8, view(past: u8, at = 4), view(strict: Kind, at = 0), view(over: u4, at = 4))]
struct Header {
    a: u6,
    kind: Kind,
}

#[derive(Packed)]
#[packed(u2)]
enum Kind {
    A,
}

fn main() {}

use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u1)]
enum Kind {
    A,
    B,
    C,
}

#[derive(Packed)]
#[packed(u129)]
enum Huge {
    A,
}

fn main() {}

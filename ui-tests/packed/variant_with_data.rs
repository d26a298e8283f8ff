use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u2)]
enum Kind {
    A,
    B(u2),
}

fn main() {}

use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u2)]
enum Kind {
    Minus = -1,
    Three = 3,
    Four,
}

fn main() {}

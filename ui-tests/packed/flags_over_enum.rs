use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(flags)]
struct Header {
    a: bool,
    kind: Kind,
}

#[derive(Packed)]
#[packed(u2)]
enum Kind {
    A,
}

fn main() {}

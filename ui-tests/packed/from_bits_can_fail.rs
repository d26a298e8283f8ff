use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u2)]
enum Kind {
    A,
    B,
    C,
}

#[derive(Packed)]
#[packed(u2)]
struct Header {
    kind: Kind,
}

fn main() {
    let _ = HeaderBits::from_bits(0);
}

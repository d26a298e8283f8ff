use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u2)]
enum Kind {
    A = 1,
    B,
    C,
}

#[derive(Packed)]
struct Header {
    kind: Kind,
}

fn main() {
    let _ = HeaderBits::new();
}

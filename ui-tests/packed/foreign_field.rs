use layout_runtime::prelude::*;

enum Kind {
    A,
    B,
}

#[derive(Packed)]
#[packed(u16)]
struct Header {
    a: u8,
    kind: Kind,
}

fn main() {
    let bits = HeaderBits::new().with_a(1);
    let _ = (bits.a(), bits.unpack().pack().to_bytes(), Header::BITS);
}

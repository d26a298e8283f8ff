use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u1)]
enum Kind {
    A,
    B,
}

#[derive(Packed)]
#[packed(u16)]
struct Header {
    a: u8,
    #[packed(bits = 8)]
    kind: Kind,
}

fn main() {
    let bits = HeaderBits::new().with_a(1);
    let _ = (bits.a(), bits.unpack().pack().to_bytes(), Header::BITS);
}

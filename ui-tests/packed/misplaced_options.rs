use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(fixed = 1)]
struct Header {
    #[packed(msb)]
    a: u8,
    #[packed(u4)]
    b: u8,
}

#[derive(Packed)]
#[packed(u1, flags)]
enum Kind {
    #[packed(bits = 1)]
    A,
    B,
}

fn main() {
    let bits = HeaderBits::new().with_a(1);
    let _ = (bits.a(), bits.unpack().pack().to_bytes(), Header::BITS);
}

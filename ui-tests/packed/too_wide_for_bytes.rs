use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u160, msb)]
struct Header {
    a: u8,
    b: [u8; 20],
}

fn main() {
    let bits = HeaderBits::new().with_a(1);
    let _ = (bits.a(), bits.unpack().pack().to_bytes(), Header::BITS);
}

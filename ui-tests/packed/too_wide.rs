use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u16)]
struct Header {
    a: u8,
    b: u8,
    c: bool,
}

fn main() {
    let bits = HeaderBits::new().with_a(1);
    let _ = (bits.a(), bits.unpack().pack().to_bytes(), Header::BITS);
}

use layout_runtime::prelude::*;

#[derive(Packed)]
struct Header {
    a: u8,
    new: bool,
    unpack: bool,
}

fn main() {
    let bits = HeaderBits::new().with_a(1);
    let _ = (bits.a(), bits.unpack().pack().to_bytes(), Header::BITS);
}

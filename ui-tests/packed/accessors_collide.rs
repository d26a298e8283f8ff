use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(flags)]
struct Header {
    a: u8,
    set_a: bool,
    all: bool,
}

fn main() {
    let bits = HeaderBits::new().with_a(1);
    let _ = (bits.a(), bits.unpack().pack().to_bytes(), Header::BITS);
}

use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(view(a2: u8), view(u8, at = 0), view = 3, view(b: u8, at = 0, default = 1))]
struct Header {
    a: u8,
}

fn main() {
    let bits = HeaderBits::new().with_a(1);
    let _ = (bits.a(), bits.unpack().pack().to_bytes(), Header::BITS);
}

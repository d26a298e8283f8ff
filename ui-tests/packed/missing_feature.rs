use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(defmt)]
struct Header {
    a: u8,
}

fn main() {
    let bits = HeaderBits::new().with_a(1);
    let _ = (bits.a(), bits.unpack().pack().to_bytes(), Header::BITS);
}

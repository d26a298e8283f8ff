use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u16, msbb)]
struct Header {
    a: u8,
    #[packed(bist = 3)]
    b: u8,
    #[packed(defualt = 1)]
    c: u5,
}

fn main() {
    let bits = HeaderBits::new().with_a(1);
    let _ = (bits.a(), bits.unpack().pack().to_bytes(), Header::BITS);
}

use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(big, little)]
struct Header {
    #[packed(read_only, write_only)]
    a: u8,
    #[packed(default = 1, fixed = 2)]
    b: u8,
    #[packed(fixed = 1, write_only)]
    c: u8,
    #[packed(read_only)]
    _d: u8,
}

fn main() {
    let bits = HeaderBits::new().with_a(1);
    let _ = (bits.a(), bits.unpack().pack().to_bytes(), Header::BITS);
}

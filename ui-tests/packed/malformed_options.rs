use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(msb = true)]
struct Header {
    #[packed(bits)]
    a: u8,
    #[packed(bits = 3 at = 8)]
    b: u8,
    #[packed(rename = "c2")]
    c: u8,
    #[packed = "bits = 3"]
    d: u8,
    #[packed(at = 8 +)]
    e: u8,
}

fn main() {
    let bits = HeaderBits::new().with_a(1);
    let _ = (bits.a(), bits.unpack().pack().to_bytes(), Header::BITS);
}

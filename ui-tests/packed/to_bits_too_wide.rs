use layout_runtime::prelude::*;

#[derive(Packed)]
struct Header {
    a: [u8; 17],
}

fn main() {
    let _ = HeaderBits::new().to_bits();
}

use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u8)]
struct Header {
    low: u4,
    kinds: [Kynd; 2],
}

fn main() {
    HeaderBits::new().with_low(u4::new(1)).kinds_at(0);
}

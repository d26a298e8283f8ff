use layout_runtime::prelude::*;

const LOW: i8 = -9;

#[derive(Packed)]
struct Header {
    #[packed(default = 16)]
    nibble: u4,
    #[packed(bits = 4, fixed = LOW)]
    a: i8,
    #[packed(default = 1)]
    flag: bool,
}

fn main() {
    let _ = HeaderBits::new();
}

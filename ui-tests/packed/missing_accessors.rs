use layout_runtime::prelude::*;

#[derive(Packed)]
struct Header {
    #[packed(read_only)]
    a: u8,
    #[packed(fixed = 1)]
    b: u8,
}

fn main() {
    HeaderBits::new().set_a(1);
    HeaderBits::new().set_b(1);
}

use layout_runtime::prelude::*;

#[derive(Packed)]
union Header {
    a: u8,
}

fn main() {
    let _ = HeaderBits::new();
}

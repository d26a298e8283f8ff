use layout_runtime::prelude::*;

#[derive(Packed)]
struct Header {
    a: u8,
}

fn main() {
    let _: layout_runtime::packed::Volatile<Header>;
}

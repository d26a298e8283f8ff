use layout_runtime::prelude::*;

#[derive(Packed)]
struct Header<T> {
    a: T,
}

fn main() {
    let _ = HeaderBits::new();
}

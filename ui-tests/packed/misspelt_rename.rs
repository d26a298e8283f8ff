use layout_runtime::prelude::*;

#[derive(Packed)]
struct Header {
    #[packed(renam = fresh)]
    new: bool,
}

fn main() {
    HeaderBits::new().fresh();
}

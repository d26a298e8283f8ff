use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(crate = layout)]
struct Header(u8);

fn main() {}

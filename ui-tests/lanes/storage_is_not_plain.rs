use layout_runtime::prelude::*;

#[lanes("xy", elem = bool)]
struct V(u16);

fn main() {}

use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(flags)]
#[allow(non_snake_case)]
struct Control {
    EN: bool,
}

fn main() {}

use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(big, tag = u24)]
enum Command {
    Stop,
}

fn main() {}

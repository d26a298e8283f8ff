#![deny(deprecated)]

use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(tag = u8)]
enum Command {
    #[wire(tag = 9 | 10)]
    Move,
}

#[derive(Encode, Decode)]
struct Nibbles {
    version: u4,
    length: u4,
}

fn main() {}

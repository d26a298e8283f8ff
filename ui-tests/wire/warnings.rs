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

type Sample = u12;

#[derive(Packed)]
#[packed(u12, msb)]
struct Pixel {
    red: u4,
    green: u4,
    blue: u4,
}

#[derive(Packed)]
#[packed(u4)]
enum Mode {
    Off,
    On,
}

#[derive(Encode, Decode)]
#[wire(big)]
struct Items {
    array: [u4; 2],
    #[wire(prefix = u8)]
    samples: Vec<Sample>,
    input: Mode,
    output: Mode,
    #[wire(byte_prefix = u8)]
    pixels: Box<[Pixel]>,
}

fn main() {}

use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u1)]
struct Channel(#[packed(write_1_to_clear)] bool);

#[derive(Packed)]
#[packed(u8, tag = u1)]
enum Mode {
    Off,
    On(Channel),
}

#[derive(Packed)]
#[packed(u8)]
struct Register(Mode);

const MASK: u8 = RegisterBits::WRITE_1_TO_CLEAR;

fn main() {}

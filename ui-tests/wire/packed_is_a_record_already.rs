use layout_runtime::prelude::*;

#[derive(Packed, Encode, Decode)]
#[packed(u16)]
struct Word(u16);

fn main() {}

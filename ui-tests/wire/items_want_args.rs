use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(args(channels: u8))]
struct Frame(#[wire(count = channels)] Vec<i8>);

#[derive(Encode, Decode)]
struct Sound {
    first: [Box<Frame>; 2],
    #[wire(byte_prefix = u8)]
    intro: Vec<Frame>,
    #[wire(rest)]
    frames: Vec<Frame>,
}

fn main() {}

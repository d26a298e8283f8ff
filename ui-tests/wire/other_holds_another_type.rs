use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(tag = u8)]
enum Command {
    Stop,
    #[wire(other)]
    Unknown(u16),
}

fn main() {}

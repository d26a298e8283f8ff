use layout_runtime::prelude::*;

type Mac = [u8; 6];

#[derive(Packed)]
struct Header {
    a: u8,
    mac: Mac,
}

fn main() {}

use layout_runtime::prelude::*;

#[derive(Default)]
struct Sum;

impl layout_runtime::wire::Checksum for Sum {
    type Value = u8;

    fn update(&mut self, _: &[u8]) {}

    fn finish(self) -> u8 {
        0
    }
}

#[derive(Encode, Decode)]
struct First {
    #[wire(checksum = Sum)]
    sum: u8,
    body: [u8; 2],
}

type Nothing = [u8; 0];

#[derive(Encode, Decode)]
#[wire(magic = b"$")]
struct FromNothing {
    body: [u8; 2],
    #[wire(pad = 1)]
    start: Nothing,
    #[wire(skip)]
    note: String,
    #[wire(checksum = Sum, from = start)]
    sum: u8,
}

#[derive(Decode)]
struct Elsewhere {
    #[wire(at = 1)]
    body: [u8; 2],
    #[wire(align = 4, checksum = Sum)]
    sum: u8,
}

fn main() {}

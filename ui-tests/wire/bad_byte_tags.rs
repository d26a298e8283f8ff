use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(tag = [u8; 4])]
enum Missing {
    #[wire(tag = "fmt ")]
    Format,
    Data,
}

#[derive(Encode, Decode)]
#[wire(tag = u8)]
enum Integer {
    #[wire(tag = b"fmt ")]
    Format,
}

#[derive(Encode, Decode)]
#[wire(tag = [u8; 2])]
enum Twice {
    #[wire(tag = b"ok")]
    First,
    #[wire(tag = b"ok")]
    Second,
}

#[derive(Encode, Decode)]
#[wire(tag = u8)]
enum Hidden {
    #[wire(tags = 0..=9)]
    Digit(u8),
    #[wire(tag = 7)]
    Seven,
}

fn main() {}

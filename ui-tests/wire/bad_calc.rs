use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
struct Misspelt {
    #[wire(calc = bytes_of!(bdoy))]
    len: u8,
    #[wire(rest, check = bytes_of!(body) > 0)]
    body: Vec<u8>,
}

#[derive(Encode, Decode)]
struct Circle {
    #[wire(calc = bytes_of!(body))]
    len: u8,
    #[wire(args(len))]
    body: Body,
}

#[derive(Encode, Decode)]
#[wire(args(len: u8))]
struct Body(#[wire(count = len)] Vec<u8>);

fn main() {}

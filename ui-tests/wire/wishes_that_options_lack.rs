use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
struct Line(#[wire(until = b"\r\n")] String);

#[derive(Encode, Decode)]
struct Whole(#[wire(calc = bytes_of!(self))] u8);

#[derive(Encode, Decode)]
struct Trailer(u8, #[wire(rest)] Option<u8>);

fn main() {}

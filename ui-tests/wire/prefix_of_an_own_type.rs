use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
struct Len(u8);

#[derive(Encode, Decode)]
struct Name(#[wire(prefix = Len)] String, #[wire(byte_prefix = Len)] String);

#[derive(Encode, Decode)]
#[wire(tag = Len)]
enum Kind {
    One,
}

fn main() {}

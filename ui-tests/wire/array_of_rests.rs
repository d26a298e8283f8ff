use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
struct Body(#[wire(rest)] Vec<u8>);

#[derive(Encode, Decode)]
struct Pair([Body; 2]);

fn main() {}

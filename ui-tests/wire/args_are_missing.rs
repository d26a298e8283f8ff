use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(args(len: u8))]
struct Body(#[wire(count = len)] Vec<u8>);

#[derive(Encode, Decode)]
struct Packet(u8, Body);

#[derive(Encode, Decode)]
#[wire(args(len))]
struct Untyped(u8);

fn main() {}

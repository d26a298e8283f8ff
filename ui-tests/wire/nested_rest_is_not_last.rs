use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
struct Body(#[wire(rest)] Vec<u8>);

#[derive(Encode, Decode)]
struct Message(u8, Body);

#[derive(Encode, Decode)]
struct Frame {
    message: Message,
    sum: u8,
}

#[derive(Encode, Decode)]
struct Batch(#[wire(prefix = u8)] Vec<Message>);

fn main() {}

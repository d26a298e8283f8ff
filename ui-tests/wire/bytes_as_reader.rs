use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
struct Packet(u8);

fn read(_: impl Reader) {}

fn main() {
    read(&b"bytes"[..]);
}

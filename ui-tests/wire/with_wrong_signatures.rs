use layout_runtime::prelude::*;

mod text {
    use layout_runtime::io::{Endian, Writer};

    pub fn encode(_: &str, _: &mut impl Writer, _: Endian) {}

    pub fn decode() -> String {
        String::new()
    }
}

#[derive(Encode, Decode)]
#[wire(big)]
struct Entry(#[wire(with = text)] String);

fn main() {}

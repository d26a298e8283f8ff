use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u8)]
struct Header {
    length: u6,
    flags: HeaderBits,
}

#[derive(Packed, Debug)]
struct HeaderBits {
    urgent: bool,
    last: bool,
}

fn main() {
    let flags = HeaderBits { urgent: true, last: false };
    Header { length: u6::new(1), flags }.pack().to_bits();
}

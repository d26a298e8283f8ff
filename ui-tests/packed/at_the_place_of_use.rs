//! The manual's table quotes these.

mod registers {
    use layout_runtime::prelude::*;

    #[derive(Packed)]
    pub struct Header {
        pub a: u4,
        length: u4,
    }
}

use registers::{Header, HeaderBits};

fn wrong_type() {
    Header::new();
}

fn not_called(bits: HeaderBits) {
    bits.a;
}

fn plain_number(bits: HeaderBits) {
    let _ = bits.with_a(3);
}

fn private(bits: HeaderBits) {
    bits.length();
}

fn no_prelude(bits: HeaderBits, _: u4) {
    bits.explain();
}

fn main() {}

use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u16, order = Msb)]
struct Header {
    #[bits(3)]
    a: u8,
    #[packed(access = RO)]
    b: u5,
    #[packed(bits = 0..=2)]
    c: u8,
    #[packed(bits = "5")]
    d: u8,
}

#[derive(Packed)]
#[packed(U8)]
struct Upper(u8);

#[derive(Packed)]
#[packed(8)]
#[repr(C, packed)]
struct Ported(u8);

fn main() {}

#![allow(non_camel_case_types)]

use layout_runtime::Packed;

type u4 = u32;
type u16 = u8;
type u64 = f64;

#[derive(Packed)]
#[packed(u40)]
struct Overlapping {
    #[packed(at = 0)]
    wide: u4,
    #[packed(at = 4)]
    covered: bool,
}

#[derive(Packed)]
#[packed(u12)]
struct TooNarrow {
    #[packed(bits = 12)]
    value: u16,
}

#[derive(Packed)]
#[packed(u16)]
struct RangeTooWide {
    #[packed(at = 11..=0)]
    value: u16,
}

#[derive(Packed)]
#[packed(u12)]
struct NoInteger {
    #[packed(bits = 12)]
    value: u64,
}

fn main() {}

use layout_runtime::prelude::*;

#[derive(Packed, Std430, Std140)]
#[packed(u8)]
struct Flags(u8);

#[derive(Std430)]
#[lanes("xy")]
struct Point([f32; 2]);

fn main() {}

use layout_lite::prelude::*;

#[derive(Packed)]
#[packed(u8)]
struct Register {
    #[packed(bits = 8)]
    value: u16,
}

#[derive(Encode, Decode)]
#[wire(big)]
struct Record(u16);

#[derive(Std430, Std140)]
struct Light {
    #[shader(vector)]
    color: [f32; 3],
}

#[lanes("xy")]
struct Point([f32; 2]);

fn main() {}

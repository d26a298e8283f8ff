use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[lanes("xy")]
struct V([f32; 2]);

fn main() {}

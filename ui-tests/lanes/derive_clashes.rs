use layout_runtime::prelude::*;

#[lanes("xyzw")]
#[derive(Std430)]
struct V(#[shader(vector)] [f32; 4]);

fn main() {}

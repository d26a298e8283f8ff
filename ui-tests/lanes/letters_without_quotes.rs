use layout_runtime::prelude::*;

#[lanes(xyzw)]
struct V([f32; 4]);

fn main() {}

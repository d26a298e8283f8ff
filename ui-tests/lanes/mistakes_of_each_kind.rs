use layout_runtime::prelude::*;

#[lanes("xyzw", swizle)]
struct V([f32; 3]);

fn main() {}

use layout_runtime::prelude::*;

#[lanes("xy")]
struct Point([f32]);

fn main() {}

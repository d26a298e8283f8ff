use layout_runtime::prelude::*;

#[derive(Std430, Std140)]
struct Samples {
    count: u32,
    values: [f32],
}

fn main() {}

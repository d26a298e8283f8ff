use layout_runtime::prelude::*;

#[derive(Std430)]
struct Batch<'a> {
    count: u32,
    weights: &'a [f32],
}

fn main() {}

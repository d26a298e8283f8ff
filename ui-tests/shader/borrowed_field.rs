use layout_runtime::prelude::*;

#[derive(Std430, HlslStructured)]
struct Batch<'a> {
    label: &'a str,
    weights: &'a [f32],
    count: u32,
}

fn main() {}

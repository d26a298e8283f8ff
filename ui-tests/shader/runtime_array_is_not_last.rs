use layout_runtime::prelude::*;

#[derive(Std430, Std140)]
struct Cloud {
    points: Vec<f32>,
    count: u32,
}

fn main() {}

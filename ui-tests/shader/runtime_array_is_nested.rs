use layout_runtime::prelude::*;

#[derive(Std430, Std140)]
struct Cloud {
    points: Vec<f32>,
}

#[derive(Std430, Std140)]
struct Sky {
    cloud: Cloud,
}

#[derive(Std430, Std140)]
struct Grid {
    rows: Vec<Vec<f32>>,
}

fn main() {}

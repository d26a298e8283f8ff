use layout_runtime::prelude::*;

#[derive(Std430)]
struct BadOption {
    first: f32,
    #[shader(offset = 2)]
    second: f32,
    #[shader(vectr)]
    color: [f32; 3],
}

#[derive(Std430)]
struct BadType {
    first: f32,
    #[shader(offset = 6)]
    second: f32,
    name: String,
}

fn main() {}

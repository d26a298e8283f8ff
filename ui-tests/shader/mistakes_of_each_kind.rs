use layout_runtime::prelude::*;

#[derive(Std430, Std140)]
struct Light {
    #[shader(vectr)]
    color: [f32; 3],
    count: usize,
    uv: [f32; 2],
    #[shader(align = 3)]
    power: f32,
}

fn main() {}

use layout_runtime::prelude::*;

#[derive(Std430)]
struct Scene {
    #[shader(vec3)]
    origin: [f32; 3],
    #[shader(size(runtime))]
    weights: Vec<f32>,
}

#[derive(Std430)]
#[repr(C, packed)]
struct Ported(u32, f64);

fn main() {}

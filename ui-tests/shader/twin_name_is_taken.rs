use layout_runtime::prelude::*;

struct LightStd430;

#[derive(Std430, Std140)]
struct Light {
    power: f32,
}

fn main() {}

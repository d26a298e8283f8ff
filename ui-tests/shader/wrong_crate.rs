use layout_runtime::prelude::*;

#[derive(Std430)]
#[shader(crate = layout)]
struct Light {
    power: f32,
}

fn main() {}

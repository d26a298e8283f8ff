use layout_runtime::prelude::*;

#[derive(Std430, Std140)]
struct Light {
    _pad: f32,
    power: f32,
    _pad: u32,
}

fn main() {
    let _ = LightStd430::default().power;
}

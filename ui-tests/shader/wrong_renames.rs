use layout_runtime::prelude::*;

#[derive(Std430, HlslStructured)]
struct Planes {
    #[shader(rename = "z")]
    near: f32,
    #[shader(rename = "z")]
    far: f32,
    #[shader(rename = "width")]
    height: f32,
    width: f32,
    #[shader(rename = "x; } void main() {")]
    injected: f32,
}

fn main() {}

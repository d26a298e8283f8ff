use layout_runtime::prelude::*;

#[derive(Std430, Std140, ScalarBlock)]
struct Light {
    color: Colour,
    weights: [f32; WEIGHTS],
}

#[derive(Std430)]
struct Scene {
    lights: Vec<Lamp>,
}

#[derive(Std430)]
struct Batch<T> {
    head: T,
    items: Vec<Instance>,
}

fn main() {
    Std430::size_of::<Light>();
}

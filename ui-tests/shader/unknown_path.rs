use layout_runtime::prelude::*;

#[derive(Std430)]
struct Vertex {
    a: f32,
    b: f32,
}

const _: usize = Std430::offset_of::<Vertex>("c");

fn main() {}

use layout_runtime::prelude::*;

#[derive(Std140)]
struct Light {
    power: f32,
}

#[derive(Std430)]
struct Vertex {
    light: Light,
}

fn main() {
    let vertex: Vertex = Std430::from_slice(&[]).unwrap();
    let _ = (Std430::to_vec(&vertex), VertexStd430::from(&vertex));
}

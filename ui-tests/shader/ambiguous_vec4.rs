use layout_runtime::prelude::*;

type Color = [f32; 4];

#[derive(Std430, Std140)]
struct Vertex {
    color: Color,
    transform: [[f32; 4]; 4],
}

fn main() {
    let vertex: Vertex = Std430::from_slice(&[]).unwrap();
    let _ = (Std430::to_vec(&vertex), VertexStd430::from(&vertex));
}

use layout_runtime::prelude::*;

#[derive(Std430, Std140)]
struct Vertex {
    position: [f32; 3],
}

fn main() {
    let vertex: Vertex = Std430::from_slice(&[]).unwrap();
    let _ = (Std430::to_vec(&vertex), VertexStd430::from(&vertex));
}

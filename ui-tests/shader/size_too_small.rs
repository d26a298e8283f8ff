use layout_runtime::prelude::*;

#[derive(Std430, Std140)]
struct Vertex {
    #[shader(size = 2)]
    a: f32,
}

fn main() {
    let vertex: Vertex = Std430::from_slice(&[]).unwrap();
    let _ = (Std430::to_vec(&vertex), VertexStd430::from(&vertex));
}

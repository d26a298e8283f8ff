use layout_runtime::prelude::*;

#[derive(Std430)]
struct Vertex {
    a: f32,
    count: usize,
}

fn main() {
    let vertex: Vertex = Std430::from_slice(&[]).unwrap();
    let _ = (Std430::to_vec(&vertex), VertexStd430::from(&vertex));
}

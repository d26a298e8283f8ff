use layout_runtime::prelude::*;

#[derive(Std430, Std140)]
struct Vertex {
    #[shader(vector)]
    a: [f32; 5],
    #[shader(matrix)]
    b: [f32; 4],
    #[shader(array)]
    c: f32,
    #[shader(matrix)]
    d: [[u32; 2]; 2],
}

fn main() {
    let vertex: Vertex = Std430::from_slice(&[]).unwrap();
    let _ = (Std430::to_vec(&vertex), VertexStd430::from(&vertex));
}

use layout_runtime::prelude::*;

#[derive(Std430, Std140)]
struct Vertex {
    #[shader(vector, array)]
    a: [f32; 3],
    #[shader(vector, row_major)]
    b: [[f32; 2]; 2],
}

fn main() {
    let vertex: Vertex = Std430::from_slice(&[]).unwrap();
    let _ = (Std430::to_vec(&vertex), VertexStd430::from(&vertex));
}

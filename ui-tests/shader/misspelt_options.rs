use layout_runtime::prelude::*;

#[derive(Std430, Std140)]
#[shader(align = 16)]
struct Vertex {
    #[shader(vectr)]
    a: [f32; 3],
    #[shader(offset)]
    b: f32,
}

fn main() {
    let vertex: Vertex = Std430::from_slice(&[]).unwrap();
    let _ = (Std430::to_vec(&vertex), VertexStd430::from(&vertex));
}

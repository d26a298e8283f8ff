use layout_runtime::prelude::*;

#[derive(Packed)]
struct Id(u40);

#[derive(Std430, Std140)]
struct Vertex {
    id: Id,
}

fn main() {
    let vertex: Vertex = Std430::from_slice(&[]).unwrap();
    let _ = (Std430::to_vec(&vertex), VertexStd430::from(&vertex));
}

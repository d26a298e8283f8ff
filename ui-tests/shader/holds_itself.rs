use layout_runtime::prelude::*;

#[derive(Std430)]
struct Node {
    weight: f32,
    children: Vec<Node>,
}

fn main() {}

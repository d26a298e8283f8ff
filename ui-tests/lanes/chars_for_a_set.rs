use layout_runtime::prelude::*;

#[lanes('x', 'y')]
struct Point([f32; 2]);

fn main() {}

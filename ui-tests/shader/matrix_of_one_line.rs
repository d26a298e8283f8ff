use layout_runtime::prelude::*;

#[derive(HlslConstant, HlslStructured)]
struct Transforms {
    #[shader(matrix)]
    float2x1: [[f32; 2]; 1],
}

fn main() {}

use layout_runtime::prelude::*;

#[derive(HlslConstant)]
struct Light {
    #[shader(vector, offset = 8)]
    color: [f32; 3],
}

fn main() {}

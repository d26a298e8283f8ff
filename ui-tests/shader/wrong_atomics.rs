use layout_runtime::prelude::*;

#[derive(Std430, Std140)]
struct Stats {
    #[shader(atomic)]
    total: f32,
    #[shader(atomic)]
    wide: [u64; 8],
    #[shader(atomic, vector)]
    pair: [u32; 2],
}

fn main() {}

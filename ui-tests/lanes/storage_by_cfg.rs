use layout_runtime::prelude::*;

#[lanes("xy")]
struct V {
    #[cfg(debug_assertions)]
    lanes: [f64; 2],
    #[cfg(not(debug_assertions))]
    lanes: [f32; 2],
}

fn main() {}

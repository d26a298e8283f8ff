use layout_runtime::prelude::*;

#[derive(Std430)]
struct Batch<'a> {
    count: u32,
    weights: &'a [f32],
}

fn main() {
    _ = Std430::from_slice::<Batch<'_>>(&[0; 8]);
}

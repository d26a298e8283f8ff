use layout_runtime::prelude::*;

#[lanes("xyz")]
#[lanes("rgb")]
struct V([f32; 3]);

fn main() {
    let _ = V::splat(1.0).r;
}

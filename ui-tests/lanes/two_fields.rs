use layout_runtime::prelude::*;

#[lanes("xy")]
struct V(f32, f32);

fn main() {
    let mut v = V::from_lanes([1.0; 4]);
    v.x += v.y();
}

use layout_runtime::prelude::*;

#[lanes("x, y, z, w")]
struct V([f32; 4]);

fn main() {
    let mut v = V::from_lanes([1.0; 4]);
    v.x += v.y();
}

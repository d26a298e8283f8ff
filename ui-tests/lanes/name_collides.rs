use layout_runtime::prelude::*;

#[lanes(splat, x, set_x)]
struct V([f32; 4]);

#[lanes("xy")]
struct W {
    x: [f32; 2],
}

fn main() {
    let mut v = V::from_lanes([1.0; 4]);
    v.x += v.y();
}

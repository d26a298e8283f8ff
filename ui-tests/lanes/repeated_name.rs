use layout_runtime::prelude::*;

#[lanes("xyzx")]
struct V([f32; 4]);

#[lanes("xy", "yz")]
struct W([f32; 2]);

fn main() {
    let mut v = V::from_lanes([1.0; 4]);
    v.x += v.y();
}

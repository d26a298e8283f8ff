use layout_runtime::prelude::*;

#[lanes("xyzwabcde", swizzle)]
struct V([f32; 9]);

#[lanes(left, right, swizzle)]
struct W([f32; 2]);

fn main() {
    let mut v = V::from_lanes([1.0; 4]);
    v.x += v.y();
}

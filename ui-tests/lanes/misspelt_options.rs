use layout_runtime::prelude::*;

#[lanes("xyzw", swizle)]
struct V([f32; 4]);

#[lanes(width, height, readonly, element = u8)]
struct W(u16);

fn main() {
    let mut v = V::from_lanes([1.0; 4]);
    v.x += v.y();
}

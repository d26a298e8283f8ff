use layout_runtime::prelude::*;

#[lanes("xyzw", elem = f32)]
struct V(u64);

fn main() {
    let mut v = V::from_lanes([1.0; 4]);
    v.x += v.y();
}

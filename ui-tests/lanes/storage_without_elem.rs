use layout_runtime::prelude::*;

#[lanes("xyzw")]
struct V(u128);

fn main() {
    let mut v = V::from_lanes([1.0; 4]);
    v.x += v.y();
}

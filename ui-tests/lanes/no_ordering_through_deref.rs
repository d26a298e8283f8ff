use layout_runtime::prelude::*;

#[lanes("xyzw")]
struct V([f32; 4]);

fn main() {
    let v = V::splat(0.0);
    let _ = v.le(&v);
}

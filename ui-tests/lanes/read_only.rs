use layout_runtime::prelude::*;

#[lanes("xyzw", read_only)]
struct V([f32; 4]);

fn main() {
    V::splat(0.0).x = 1.0;
}

use layout_runtime::prelude::*;

#[lanes("xy")]
union U {
    a: [f32; 2],
}

#[lanes("xy")]
fn f() {}

fn main() {}

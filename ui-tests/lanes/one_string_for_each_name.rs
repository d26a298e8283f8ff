use layout_runtime::prelude::*;

#[lanes("x", "y", "z")]
struct Letters([f32; 3]);

#[lanes("width", "height")]
struct Words([f32; 2]);

fn main() {}

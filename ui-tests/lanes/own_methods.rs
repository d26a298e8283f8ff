use layout_runtime::prelude::*;

#[lanes("xy", swizzle)]
struct Point([f32; 2]);

impl Point {
    fn from_lanes(_x: f32, _y: f32) {}

    fn as_lanes(&self) {}

    fn set_x(&mut self, _x: f32) {}
}

fn main() {}

use layout_runtime::prelude::*;

#[lanes("xy")]
struct Point([f32; 2]);

impl std::ops::Deref for Point {
    type Target = [f32; 2];

    fn deref(&self) -> &[f32; 2] {
        &self.0
    }
}

fn main() {}

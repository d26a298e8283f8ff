use layout_runtime::prelude::*;

// The compiler must not have to build a value of this size.
#[derive(Std430)]
struct Far {
    first: f32,
    #[shader(offset = 99_999_999_999)]
    second: f32,
}

fn main() {}

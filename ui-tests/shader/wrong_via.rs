use layout_runtime::prelude::*;

#[derive(Clone)]
struct Meters(f32);

impl From<Meters> for f32 {
    fn from(meters: Meters) -> Self {
        meters.0
    }
}

#[derive(Std430, HlslConstant)]
struct Body {
    #[shader(via = f32)]
    one_way: Meters,
    #[shader(via = String)]
    no_layout: String,
    #[shader(via)]
    no_type: Meters,
}

#[derive(Std430)]
struct Path {
    #[shader(via = [f32; 3], vector)]
    points: Vec<(f32, f32, f32)>,
}

fn main() {}

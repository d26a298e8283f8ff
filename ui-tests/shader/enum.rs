use layout_runtime::prelude::*;

#[derive(Std430, Std140)]
enum Kind {
    A,
}

#[derive(Std430, Std140)]
union Either {
    a: f32,
}

fn main() {}

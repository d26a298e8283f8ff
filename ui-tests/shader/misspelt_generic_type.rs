use layout_runtime::prelude::*;

#[derive(Std430, Std140)]
struct Batch<T> {
    items: Vec<Instnace<T>>,
}

fn main() {}

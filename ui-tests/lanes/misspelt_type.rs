use layout_runtime::prelude::*;

#[lanes("xy")]
struct Pair<T>([Wrappre<T>; 2]);

fn main() {}

use layout_runtime::prelude::*;

struct Handle;

#[derive(Std430, Std140)]
struct Mesh {
    count: u32,
    #[shader(skip)]
    handle: Handle,
}

#[derive(Std430, Std140)]
struct Placed {
    count: u32,
    #[shader(skip, offset = 16)]
    cache: u32,
}

#[derive(Std430)]
struct Nothing {
    #[shader(skip)]
    label: String,
}

fn main() {}

use layout_runtime::prelude::*;

#[derive(Std430)]
#[shader(std430 = Padded)]
struct List {
    items: Vec<f32>,
}

#[derive(Std430)]
#[shader(name = Gpu)]
struct Habit {
    x: f32,
}

#[derive(Std140)]
#[shader(std140 = "Gpu")]
struct Quoted {
    x: f32,
}

fn main() {}

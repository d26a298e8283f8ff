use layout_runtime::prelude::*;

#[derive(Clone, Copy, Debug)]
#[repr(C)]
struct LightStd430 {
    power: f32,
    padding: [u8; 12],
}

#[derive(Std430, Std140)]
struct Light {
    power: f32,
}

impl From<Light> for LightStd430 {
    fn from(light: Light) -> Self {
        Self { power: light.power, padding: [0; 12] }
    }
}

fn main() {}

use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(flags)]
struct Control {
    enable: bool,
    #[packed(bits = 3)]
    speed: u8,
}

impl ControlBits {
    fn set_speed(&mut self, _speed: u8) {}

    fn union(self, _other: Self) {}

    fn unpack(&self) {}
}

fn main() {}

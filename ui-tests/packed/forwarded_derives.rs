use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u2)]
enum Mode {
    Off,
    On,
}

#[derive(Packed)]
#[packed(u8, derive(Ord, PartialOrd, bytemuck::Zeroable))]
struct Invalid {
    mode: Mode,
    rest: u6,
}

#[derive(Packed)]
#[packed(u8, derive(bytemuck::Zeroable))]
struct Nested {
    modes: [Inner; 4],
}

#[derive(Packed)]
struct Inner(Mode);

#[derive(Packed)]
#[packed(u8, derive(bytemuck::Zeroable))]
struct Fixed {
    #[packed(fixed = 1)]
    version: u8,
}

#[derive(Packed)]
#[packed(u24, derive(bytemuck::Zeroable))]
struct Spare {
    a: u24,
}

#[derive(Packed)]
#[packed(derive(bytemuck::Zeroable))]
struct WideSpare {
    a: u128,
    b: u4,
}

mod disguised {
    #[allow(unused_imports)]
    use bytemuck::Zeroable as PartialOrd;

    #[derive(layout_runtime::Packed)]
    #[packed(derive(PartialOrd))]
    pub struct Ordered(super::Mode);
}

fn main() {
    let _: disguised::OrderedBits = bytemuck::Zeroable::zeroed();
}

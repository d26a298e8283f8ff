use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u2)]
enum Kind {
    #[packed(other)]
    A,
    #[packed(other)]
    B(u2),
}

#[derive(Packed)]
#[packed(u4)]
enum Wide {
    A,
    #[packed(other)]
    Other(u8),
}

fn main() {}

use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(big, tag = u128)]
enum Unsigned {
    #[wire(tag = u128::MAX)]
    Last,
    Beyond,
}

#[derive(Encode, Decode)]
#[wire(big, tag = i128)]
enum Signed {
    #[wire(tag = i128::MAX)]
    Last,
    Beyond,
}

#[derive(Encode, Decode)]
#[wire(big, tag = u128)]
enum Negative {
    Below = -1,
}

fn main() {}

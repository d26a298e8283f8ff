use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(big)]
struct List<T> {
    #[wire(rest)]
    items: Vec<Entyr<T>>,
}

fn main() {}

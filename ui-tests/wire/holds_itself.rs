use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
struct Link {
    more: bool,
    #[wire(when = more)]
    next: Option<Link>,
}

fn main() {}

//! layout-lite beside layout-runtime, which is called `whole` here.

use layout_runtime::prelude::*;

#[derive(whole::Packed, Debug, PartialEq)]
#[packed(u8, crate = whole)]
struct Theirs {
    low: whole::prelude::u4,
    high: u4,
}

#[derive(Encode, Decode, Debug, PartialEq)]
struct Ours(Theirs, u8);

#[test]
fn the_types_of_one_serve_the_other() {
    let read: Result<Ours, layout_runtime::wire::Error> = whole::from_slice(&[0x21, 3]);
    assert_eq!(read.unwrap(), Ours(Theirs { low: u4::new(1), high: u4::new(2) }, 3));
}

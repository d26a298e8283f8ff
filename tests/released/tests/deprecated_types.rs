//! `allow` lets each derive hold the `…Bits` type of a deprecated struct.
//!
//! Released in 0d6e97b.

#![deny(warnings)]

use layout_runtime::prelude::*;

#[allow(deprecated)]
mod old {
    #[deprecated]
    #[derive(layout_runtime::Packed)]
    pub struct Old(pub u32);
}

#[allow(deprecated)]
#[derive(Packed)]
struct OnStruct(old::OldBits);

#[derive(Encode, Decode, Std430)]
#[wire(big)]
struct OnField(#[allow(deprecated)] old::OldBits);

#[test]
fn the_holders_keep_their_bytes() {
    let held: OnField = layout_runtime::from_slice(&[1, 0, 0, 0]).unwrap();
    assert_eq!(Std430::to_vec(&held), [1, 0, 0, 0]);
    assert_eq!(OnStruct(held.0).pack().to_bits(), 1);
}

//! `allow` silences each warning of a record: on the record, a variant, a field or the module.
//!
//! Released in 0d6e97b.

#![deny(warnings)]

use layout_runtime::prelude::*;
use layout_runtime::to_vec;

#[allow(deprecated)]
#[derive(Encode, Decode)]
#[wire(big)]
struct OnRecord(u12, u12, #[wire(rest)] Vec<u12>);

#[derive(Encode, Decode)]
#[wire(tag = u8)]
#[allow(unused, warnings)]
enum OnEnum {
    #[wire(tag = 9 | 10)]
    Nibbles(u4, u4),
}

#[derive(Encode, Decode)]
#[wire(tag = u8)]
enum OnVariant {
    #[allow(deprecated)]
    #[wire(tag = 9 | 10)]
    Nibbles(u4, u4),
}

#[derive(Encode, Decode)]
struct OnField(u4, #[allow(deprecated)] u4, #[allow(deprecated)] [u4; 2]);

#[allow(deprecated)]
mod module {
    use layout_runtime::prelude::*;

    #[derive(Encode, Decode)]
    pub struct OnModule(pub u4, pub u4);
}

#[test]
fn the_records_keep_their_bytes() {
    let (a, b, wide) = (u4::new(1), u4::new(2), u12::new(0x345));
    assert_eq!(to_vec(&OnRecord(wide, wide, vec![wide])).unwrap(), [3, 0x45].repeat(3));
    assert_eq!(to_vec(&OnEnum::Nibbles(a, b)).unwrap(), [11, 1, 2]);
    assert_eq!(to_vec(&OnVariant::Nibbles(a, b)).unwrap(), [11, 1, 2]);
    assert_eq!(to_vec(&OnField(a, b, [a, b])).unwrap(), [1, 2, 1, 2]);
    assert_eq!(to_vec(&module::OnModule(a, b)).unwrap(), [1, 2]);
}

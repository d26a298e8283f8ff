//! Changing, listing and printing flags, against the crate bitflags.

use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u8, flags)]
struct Access {
    read: bool,
    write: bool,
    #[packed(at = 4, rename = run)]
    execute: bool,
    both: [bool; 2],
}

bitflags::bitflags! {
    #[derive(Clone, Copy)]
    struct Theirs: u8 {
        const READ = 0x01;
        const WRITE = 0x02;
        const RUN = 0x10;
        const BOTH = 0x60;
    }
}

#[test]
fn listing_and_printing_agree_with_bitflags() {
    for bits in 0..=u8::MAX {
        let (ours, theirs) = (AccessBits::from_bits(bits), Theirs::from_bits_retain(bits));
        assert!(ours.iter().map(AccessBits::to_bits).eq(theirs.iter().map(|flag| flag.bits())));
        let names = theirs.iter_names().map(|(name, flag)| (name, flag.bits()));
        assert!(ours.iter_names().map(|(name, flag)| (name, flag.to_bits())).eq(names));
        let mut text = String::new();
        bitflags::parser::to_writer(&theirs, &mut text).unwrap();
        assert_eq!(ours.names().to_string(), text);
    }
    assert_eq!(AccessBits::from_bits(0x83).names().to_string(), "READ | WRITE | 0x80");
}

#[test]
fn changes_keep_unnamed_bits() {
    let mut access = AccessBits::from_bits(0x81);
    access.insert(AccessBits::WRITE | AccessBits::READ);
    assert_eq!(access.to_bits(), 0x83);
    access.remove(AccessBits::READ | AccessBits::RUN);
    assert_eq!(access.to_bits(), 0x82);
    access.toggle(AccessBits::WRITE | AccessBits::RUN);
    assert_eq!(access.to_bits(), 0x90);
    access.set(AccessBits::BOTH, true);
    access.set(AccessBits::RUN, false);
    assert_eq!(access.to_bits(), 0xE0);
}

#[test]
fn from_name_takes_the_exact_name_of_a_constant() {
    assert_eq!(AccessBits::from_name("RUN").map(AccessBits::to_bits), Some(0x10));
    assert_eq!(["run", "EXECUTE", "ALL", ""].map(AccessBits::from_name), [None; 4]);
}

#[test]
fn flags_work_past_128_bits() {
    #[derive(Packed)]
    #[packed(u136, flags)]
    struct Features {
        first: bool,
        #[packed(at = 130)]
        last: bool,
    }

    let mut features = FeaturesBits::from_bytes(core::array::from_fn(|i| u8::from(i == 16)));
    features.insert(FeaturesBits::LAST);
    assert_eq!(features.names().to_string(), format!("LAST | 0x1{:032}", 0));
}

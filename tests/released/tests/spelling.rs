//! The derive guesses from how a field is spelt which of its rules can fail. No result may follow the guess.

#![allow(non_camel_case_types)]

use layout_runtime::Packed;

/// Wider than it looks, and signed.
type u8 = i32;

/// Narrower than it looks.
type u16 = core::primitive::u8;

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u4)]
enum u4 {
    One = 1,
    Nine = 9,
}

#[derive(Packed)]
#[packed(u32)]
struct Register {
    #[packed(bits = 12)]
    signed: u8,
    #[packed(at = 18..=12)]
    narrow: u16,
    #[packed(at = 23..=20)]
    own: u4,
    #[packed(at = 31..=24)]
    narrowed: u8,
}

#[test]
fn a_field_is_what_its_type_is() {
    let mut bits = RegisterBits::try_from_bits(0x8097_FFFE).unwrap();
    assert_eq!(
        (bits.signed(), bits.narrow(), bits.own(), bits.narrowed()),
        (-2, 127, u4::Nine, -128)
    );
    assert!(RegisterBits::try_from_bits(0x8087_FFFE).is_err());

    assert!(bits.try_set_signed(2048).is_err());
    assert!(bits.try_set_narrow(128).is_err());
    assert!(bits.try_set_narrowed(128).is_err());
    bits.try_set_signed(-2048).unwrap();
    bits.try_set_narrowed(127).unwrap();
    assert_eq!(bits.with_own(u4::One).to_bits(), 0x7F17_F800);
}
